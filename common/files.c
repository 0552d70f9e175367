#include "common/files.h"

#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/text.h"

FILE *open_file(const char *folder, const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	return fopen(path, "re");
}

bool read_text(char *text, size_t size, const char *folder, const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, name);

	int fd = open(path, O_RDONLY | O_CLOEXEC);
	size_t count = fd < 0 ? 0 : (size_t)max64(read(fd, text, size - 1), 0);
	if (fd >= 0)
		close(fd);
	text[count - (count > 0 && text[count - 1] == '\n')] = '\0';
	return count > 0;
}

int64_t read_number(const char *folder, const char *name, int64_t fallback)
{
	char text[32], *end;

	read_text(text, sizeof(text), folder, name);

	int64_t number = strtoll(text, &end, 10);
	return end == text ? fallback : number;
}

bool path_exists(const char *folder, const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	return access(path, F_OK) == 0;
}

bool read_link_name(char *text, size_t size, const char *folder, const char *name)
{
	char path[PATH_MAX], target[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	target[max64(readlink(path, target, sizeof(target) - 1), 0)] = '\0';
	return text_copy(text, size, last_part(target))[0];
}

static int compare_paths(const void *a, const void *b)
{
	return strverscmp(*(char *const *)a, *(char *const *)b);
}

void find_paths(glob_t *found, const char *folder, const char *pattern)
{
	char path[2 * PATH_MAX], *at = path;

	for (; *folder && at < path + PATH_MAX; *at++ = *folder++) {
		if (strchr("*?[\\", *folder))
			*at++ = '\\';
	}
	snprintf(at, PATH_MAX / 2, "/%s", pattern);
	*found = (glob_t){ 0 };
	if (glob(path, GLOB_NOSORT, NULL, found) == 0)
		qsort(found->gl_pathv, found->gl_pathc, sizeof(char *), compare_paths);
}

const char *last_part(const char *path)
{
	return strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
}
