/* A program that is killed while it saves a file. */
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/fake/internal.h"

static bool is_time(void)
{
	return fake_world()->saves_until_death > 0 && --fake_world()->saves_until_death == 0;
}

/* Only half of what it has written is there. */
EXPORTED int fsync(int fd)
{
	struct stat status;

	if (is_time() && fstat(fd, &status) == 0 &&
	    (!S_ISREG(status.st_mode) || ftruncate(fd, status.st_size / 2) == 0))
		raise(SIGKILL);
	return REAL(fsync)(fd);
}

EXPORTED int rename(const char *from, const char *to)
{
	if (is_time())
		raise(SIGKILL);
	return REAL(rename)(from, to);
}
