#include "clients/stats/probes/files.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/ini/reader.h"

FILE *open_file(const char *folder, const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	return fopen(path, "re");
}

bool read_text(char *text, size_t size, const char *folder, const char *name)
{
	FILE *file = open_file(folder, name);
	size_t count = file ? fread(text, 1, size - 1, file) : 0;

	if (file)
		fclose(file);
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

void find_paths(glob_t *found, const char *folder, const char *pattern)
{
	char path[PATH_MAX];

	*found = (glob_t){ 0 };
	snprintf(path, sizeof(path), "%s/%s", folder, pattern);
	glob(path, 0, NULL, found);
}

bool starts_with_any(const char *text, const char *const *prefixes, size_t count)
{
	while (count > 0 && !starts_with(text, prefixes[count - 1]))
		count--;
	return count > 0;
}

bool list_has(const char *list, const char *word)
{
	char item[256];

	while (list_next(&list, item, sizeof(item))) {
		if (strcmp(item, word) == 0)
			return true;
	}
	return false;
}
