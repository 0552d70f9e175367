/* fuzz.h: what the libFuzzer targets have in common. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <assert.h>
#include <sys/mman.h>
#include <unistd.h>

#include "daemon/config/config.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Returns NULL if the bytes are refused. */
static inline struct config *fuzz_load(const void *bytes, size_t size)
{
	static char path[32];
	static FILE *sink;
	static int fd;

	if (!sink) {
		sink = fopen("/dev/null", "w");
		fd = memfd_create("config", 0);
		snprintf(path, sizeof(path), "/proc/self/fd/%d", fd);
	}
	assert(sink && ftruncate(fd, 0) == 0 && pwrite(fd, bytes, size, 0) == (ssize_t)size);
	return config_load(path, NULL, sink);
}

#endif
