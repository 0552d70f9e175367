/* fuzz.h: what the libFuzzer targets have in common. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <assert.h>
#include <sys/mman.h>
#include <unistd.h>

#include "daemon/config/config.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline FILE *fuzz_sink(void)
{
	static FILE *sink;

	sink = sink ? sink : fopen("/dev/null", "w");
	assert(sink);
	return sink;
}

/* The path of a file that holds the bytes, until the next call. */
static inline const char *fuzz_file(const void *bytes, size_t size)
{
	static char path[32];
	static int fd;

	if (!path[0]) {
		fd = memfd_create("config", 0);
		snprintf(path, sizeof(path), "/proc/self/fd/%d", fd);
	}
	assert(ftruncate(fd, 0) == 0 && pwrite(fd, bytes, size, 0) == (ssize_t)size);
	return path;
}

/* Returns NULL if the bytes are refused. */
static inline struct config *fuzz_load(const void *bytes, size_t size)
{
	return config_load(fuzz_file(bytes, size), NULL, fuzz_sink());
}

#endif
