#include "clients/stats/sources/paths.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "common/alloc.h"

#define AHEAD_SECONDS_MAX (24 * 3600)

struct search {
	void (*visit)(const struct found_path *found, void *context);
	void *context;
	char path[PATH_MAX], name[PATH_MAX];
};

void paths_check_target(struct reader *reader, const struct own_value *value)
{
	if (value->target[0] && value->target[0] != '/')
		reader_error(reader, value->source->key, "write the whole path, from /");
}

double paths_age(const struct stat *status)
{
	double age = difftime(time(NULL), status->st_mtime);

	if (age < -AHEAD_SECONDS_MAX)
		return NAN;
	return age > 0 ? age : 0;
}

static int fail_unless_missing(const char *path)
{
	return errno == ENOENT || errno == ENOTDIR
		       ? 0
		       : job_fail("cannot read %s: %s", path, strerror(errno));
}

/* Returns the text as a pattern for fnmatch() in which only * is special. The caller frees it. */
static char *escape(const char *text, size_t length)
{
	char *pattern = or_exit(calloc(2, length + 1)), *out = pattern;

	for (size_t i = 0; i < length; i++) {
		if (strchr("?[\\", text[i]))
			*out++ = '\\';
		*out++ = text[i];
	}
	return pattern;
}

static bool append(char path[PATH_MAX], const char *text, size_t length)
{
	size_t used = strlen(path);

	errno = ENAMETOOLONG;
	return used + length < PATH_MAX &&
	       snprintf(path + used, PATH_MAX - used, "%.*s", (int)length, text) >= 0;
}

/* Follows the rest of the pattern from search->path. glob() is of no use here, since it takes a
 * file that it may not look at for a missing one. */
/* NOLINTNEXTLINE(misc-no-recursion): each call takes one folder off the pattern. */
static int follow(struct search *search, const char *rest)
{
	const char *star = strchr(rest, '*'), *part = star ? star : rest + strlen(rest);
	struct found_path found = { search->path, .name = search->name };
	struct dirent **entries;

	while (star && part > rest && part[-1] != '/')
		part--;
	if (!append(search->path, rest, (size_t)(part - rest)) ||
	    (!star && stat(search->path, &found.status) < 0))
		return fail_unless_missing(search->path);
	if (!star) {
		search->visit(&found, search->context);
		return 0;
	}

	int count = scandir(search->path, &entries, NULL, versionsort), status = 0;
	if (count < 0)
		return fail_unless_missing(search->path);

	size_t length = strcspn(part, "/"), before = (size_t)(star - part),
	       after = (size_t)(part + length - (const char *)memrchr(part, '*', length)) - 1,
	       path_length = strlen(search->path), name_length = strlen(search->name);
	char *pattern = escape(part, length);
	for (int i = 0; i < count; i++) {
		const char *entry = entries[i]->d_name;

		search->path[path_length] = search->name[name_length] = '\0';
		if (status == 0 && strcmp(entry, ".") != 0 && strcmp(entry, "..") != 0 &&
		    fnmatch(pattern, entry, FNM_PERIOD) == 0) {
			append(search->name, " ", name_length > 0);
			append(search->name, entry + before, strlen(entry) - before - after);
			status = append(search->path, entry, strlen(entry))
					 ? follow(search, part + length)
					 : fail_unless_missing(search->path);
		}
		free(entries[i]);
	}
	free((void *)entries);
	free(pattern);
	return status;
}

int paths_visit(const char *pattern, void (*visit)(const struct found_path *found, void *context),
		void *context)
{
	return follow(&(struct search){ visit, .context = context }, pattern);
}
