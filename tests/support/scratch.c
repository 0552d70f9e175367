#include "tests/support/scratch.h"

#include <ftw.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/test.h"

#define PATTERN "/tmp/lcdmux-test-XXXXXX"

/* Each process has its own, a forked one too. */
static char top[sizeof(PATTERN)];
static pid_t owner;

const char *scratch_file(const void *content, size_t size)
{
	static char path[32];
	static int fd = -1;

	if (fd >= 0)
		close(fd);
	fd = memfd_create("scratch", 0);
	require(fd >= 0 && write(fd, content, size) == (ssize_t)size);
	snprintf(path, sizeof(path), "/proc/self/fd/%d", fd);
	return path;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
	(void)status;
	(void)type;
	(void)walk;
	return remove(path);
}

void remove_tree(const char *path)
{
	nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

static void remove_top(void)
{
	if (owner == getpid())
		remove_tree(top);
}

void scratch_folder(char path[SCRATCH_FOLDER_BYTES])
{
	static int count;

	if (owner != getpid()) {
		owner = getpid();
		memcpy(top, PATTERN, sizeof(top));
		require(mkdtemp(top) && chmod(top, 0755) == 0);
		atexit(remove_top);
	}
	snprintf(path, SCRATCH_FOLDER_BYTES, "%s/%d", top, ++count);
	require(mkdir(path, 0700) == 0 && chmod(path, S_ISVTX | 0777) == 0);
}
