/* The time since a file was written. With a star in the path, the newest match counts. */
#include <math.h>
#include <stdlib.h>

#include "clients/engine/values/format.h"
#include "clients/stats/sources/paths.h"
#include "clients/stats/sources/sources.h"

static void read_keys(struct reader *reader, struct own_value *value)
{
	paths_check_target(reader, value);
	if (value->rules.scale != 1)
		reader_error(reader, "scale",
			     "an age is in seconds; remove this line, and use times in a template");
}

static void keep_youngest(const struct found_path *found, void *context)
{
	double *youngest = context, age = difftime(time(NULL), found->status.st_mtime);

	if (age < *youngest)
		*youngest = age > 0 ? age : 0;
}

static int fetch(const void *argument)
{
	double age = INFINITY;
	int status =
		paths_visit(((const struct fetch *)argument)->value->target, keep_youngest, &age);

	if (status == 0)
		dprintf(JOB_OUTPUT_FD, "%.0f", age);
	return status;
}

static bool publish(struct sample *sample, const struct own_value *value,
		    struct query_result result)
{
	if (result.status != 0)
		return false;

	double age = strtod(result.output, NULL);
	value_set_add(sample->set, value->name,
		      isinf(age) ? "never" : format_duration(age, false).text, age)
		->unit = UNIT_SECONDS;
	return true;
}

const struct source age_source = {
	"age", read_keys, fetch, publish, .words = WORDS("never"), .unit = UNIT_SECONDS
};
