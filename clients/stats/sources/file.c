/* A value in a file. */
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "clients/stats/sources/document.h"
#include "common/duration.h"

static void read_keys(struct reader *reader, struct own_value *value)
{
	if (value->target[0] && value->target[0] != '/')
		reader_error(reader, "file", "write the whole path, from /");
	reader_time(reader, "max_age", SECOND, &value->max_age_ns);
	read_json_path(reader, value);
}

static int fetch(const void *argument)
{
	const struct own_value *value = ((const struct fetch *)argument)->value;
	FILE *file = fopen(value->target, "re");
	struct stat file_status;
	char *bytes = NULL;
	size_t size;

	if (!file)
		return job_fail("cannot read %s: %s", value->target, strerror(errno));

	bool old = value->max_age_ns && fstat(fileno(file), &file_status) == 0 &&
		   time(NULL) - file_status.st_mtime > value->max_age_ns / SECOND;
	int status = old ? job_fail("%s is older than max_age", value->target)
			 : document_read(file, value, &bytes, &size);
	if (status == 0 && bytes)
		status = document_print_value(value, bytes, size);
	free(bytes);
	fclose(file);
	return status;
}

const struct source file_source = { "file", read_keys, fetch, .publish = document_publish };
