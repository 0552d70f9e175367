/* What can go wrong in a save: a disk that stalls or fails, no process to spare, and a kill. */
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/fake/internal.h"

static pid_t program;

__attribute__((constructor)) static void note_program(void)
{
	program = getpid();
}

static bool is_running(pid_t pid)
{
	char path[32], line[256] = "";

	snprintf(path, sizeof(path), "/proc/%d/stat", (int)pid);

	FILE *file = fopen(path, "re");
	if (file && !fgets(line, sizeof(line), file))
		line[0] = '\0';
	if (file)
		fclose(file);
	return strstr(line, ") R ") || strstr(line, ") D ");
}

/* The caller may be a child that saves for the program. The program then first finishes what it is
 * doing, so that it dies at the same point in every run. */
static void die(void)
{
	while (getpid() != program && is_running(program))
		poll(NULL, 0, 1);
	kill(program, SIGKILL);
	raise(SIGKILL);
}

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
		die();
	fake_world()->syncs++;
	while (fake_world()->disk_stalled)
		poll(NULL, 0, 1);
	errno = fake_world()->sync_errno;
	return errno ? -1 : REAL(fsync)(fd);
}

EXPORTED pid_t fork(void)
{
	if (!fake_world()->forks_fail)
		return REAL(fork)();
	errno = EAGAIN;
	return -1;
}

EXPORTED int rename(const char *from, const char *to)
{
	if (is_time())
		die();
	return REAL(rename)(from, to);
}
