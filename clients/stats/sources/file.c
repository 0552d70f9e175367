/* A value in a file, or a list of the values in the files that a star matches. */
#include <errno.h>
#include <math.h>
#include <stdlib.h>

#include "clients/engine/values/json_list.h"
#include "clients/stats/sources/document.h"
#include "clients/stats/sources/paths.h"

struct file_list {
	const struct own_value *value;
	size_t count;
};

static void read_keys(struct reader *reader, struct own_value *value)
{
	paths_check_target(reader, value);
	reader_time(reader, "max_age", SECOND, &value->max_age_ns);
	read_json_or_list(reader, value);
	if (strchr(value->target, '*'))
		own_value_make_list(value, false);
}

static bool print_file(const struct own_value *value, const char *path, const char *item,
		       char error[JSON_ERROR_BYTES])
{
	FILE *file = fopen(path, "re");
	struct stat status;
	char *bytes = NULL;
	size_t size;

	if (!file) {
		snprintf(error, JSON_ERROR_BYTES, "cannot read %.400s: %s", path, strerror(errno));
		return false;
	}

	double age =
		value->max_age_ns && fstat(fileno(file), &status) == 0 ? paths_age(&status) : 0;
	bool old = isnan(age) || age > (double)value->max_age_ns / SECOND;
	if (isnan(age))
		snprintf(error, JSON_ERROR_BYTES, FUTURE_FILE_ERROR, path);
	else if (old)
		snprintf(error, JSON_ERROR_BYTES, "%.400s is older than max_age", path);

	bool printed = !old && document_read(file, value, &bytes, &size, error) &&
		       document_print(value, item, bytes, size, error);
	free(bytes);
	fclose(file);
	return printed;
}

static void count_match(const struct found_path *found, void *list)
{
	((struct file_list *)list)->count += S_ISREG(found->status.st_mode);
}

/* One file more than the limit is read, so that the user is told of the limit. */
static void print_match(const struct found_path *found, void *context)
{
	struct file_list *list = context;
	char error[JSON_ERROR_BYTES];

	if (S_ISREG(found->status.st_mode) && list->count++ <= LIST_ITEMS_MAX &&
	    !print_file(list->value, found->path, found->name, error))
		document_print_failure(found->name, error);
}

static int fetch(const void *argument)
{
	const struct own_value *value = ((const struct fetch *)argument)->value;
	struct file_list list = { value, 0 };
	char error[JSON_ERROR_BYTES];

	if (!strchr(value->target, '*'))
		return print_file(value, value->target, "", error) ? 0 : job_fail("%s", error);

	/* The first search only looks, since a job cannot fail once it has printed a value. */
	int status = paths_visit(value->target, count_match, &list);
	if (status != 0)
		return status;
	if (list.count == 0)
		return job_fail("no file matches %s", value->target);
	list.count = 0;
	return paths_visit(value->target, print_match, &list);
}

const struct source file_source = { "file", read_keys, fetch, .publish = document_publish };
