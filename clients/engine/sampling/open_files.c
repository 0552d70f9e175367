#include "clients/engine/sampling/open_files.h"

#include <fcntl.h>
#include <limits.h>
#include <linux/magic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "common/alloc.h"

#define OPEN_FILES_MAX 32
#define BLOCK_BYTES 4096
#define FILE_BYTES_MAX (4 << 20)

struct kept_file {
	char *path;
	int fd;
};

/* The kernel hands a long file out in pieces, each of which fills most of a block. */
static char *read_all(int fd)
{
	static char *text;
	static size_t size;
	size_t length = 0;

	for (ssize_t count = BLOCK_BYTES; count > BLOCK_BYTES / 2 && length < FILE_BYTES_MAX;) {
		if (size <= length + BLOCK_BYTES) {
			char *larger = realloc(text, 2 * length + BLOCK_BYTES + 1);

			if (!larger)
				return NULL;
			text = larger;
			size = 2 * length + BLOCK_BYTES + 1;
		}
		count = pread(fd, text + length, size - length - 1, (off_t)length);
		if (count < 0)
			return NULL;
		length += (size_t)count;
	}
	text[length] = '\0';
	return text;
}

/* Only files of /proc and /sys are kept open, since any other file could be replaced. */
static bool keep_open(struct open_files *files, const char *path, int fd)
{
	struct statfs system;

	if (files->count == OPEN_FILES_MAX || fstatfs(fd, &system) < 0 ||
	    (system.f_type != PROC_SUPER_MAGIC && system.f_type != SYSFS_MAGIC))
		return false;

	struct kept_file *file = or_exit(ARRAY_ADD(files));
	*file = (struct kept_file){ or_exit(strdup(path)), fd };
	return true;
}

char *open_files_read(struct open_files *files, const char *folder, const char *name)
{
	static char nothing[1];
	char path[PATH_MAX], *text = NULL;

	if (strlen(folder) + strlen(name) + 1 >= sizeof(path))
		return nothing;
	stpcpy(stpcpy(stpcpy(path, folder), "/"), name);
	for (size_t i = 0; i < files->count; i++) {
		if (strcmp(files->list[i].path, path) != 0)
			continue;
		text = read_all(files->list[i].fd);
		if (text)
			return text;
		/* The file's device has gone, and another device may have taken its name. */
		open_files_close(files);
	}

	int fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd >= 0)
		text = read_all(fd);
	if (fd >= 0 && (!text || !keep_open(files, path, fd)))
		close(fd);
	return text ? text : nothing;
}

void open_files_close(struct open_files *files)
{
	for (size_t i = 0; i < files->count; i++) {
		close(files->list[i].fd);
		free(files->list[i].path);
	}
	free(files->list);
	*files = (struct open_files){ 0 };
}
