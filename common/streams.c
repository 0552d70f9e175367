#include "common/streams.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void streams_reserve(void)
{
	/* open() takes the lowest free number. The wrong direction makes any use fail. */
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++) {
		if (fcntl(fd, F_GETFD) < 0)
			open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY);
	}
}

int streams_finish(int status)
{
	int err = fflush(stdout) == 0 ? 0 : errno;

	if (status != EXIT_SUCCESS || !ferror(stdout))
		return status;
	fprintf(stderr, "%s: cannot write to standard output%s%s\n", program_invocation_short_name,
		err ? ": " : "", err ? strerror(err) : "");
	return EXIT_FAILURE;
}
