/* The time since a file was written. With a star in the path, the newest match counts. */
#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "clients/engine/values/format.h"
#include "clients/stats/sources/paths.h"
#include "clients/stats/sources/sources.h"
#include "common/text.h"

struct youngest {
	double age;
	char undated[PATH_MAX]; /* a match that has no age, or empty */
};

static void read_keys(struct reader *reader, struct own_value *value)
{
	paths_check_target(reader, value);
	if (value->rules.scale != 1)
		reader_error(reader, "scale",
			     "an age is in seconds; remove this line, and use times in a template");
	reader_refuse_unless(reader, false,
			     "an age does not become stale; to hear of an old file, add an alert "
			     "such as when = backup > 26h");
	reader_time(reader, "max_age", SECOND, &value->max_age_ns);
	reader_refuse_unless(reader, true, NULL);
}

static void keep_youngest(const struct found_path *found, void *context)
{
	struct youngest *youngest = context;
	double age = paths_age(&found->status);

	if (isnan(age))
		text_copy(youngest->undated, sizeof(youngest->undated), found->path);
	else if (age < youngest->age)
		youngest->age = age;
}

static int fetch(const void *argument)
{
	struct youngest youngest = { INFINITY, "" };
	int status = paths_visit(((const struct fetch *)argument)->value->target, keep_youngest,
				 &youngest);

	if (status != 0)
		return status;
	if (youngest.undated[0])
		return job_fail(FUTURE_FILE_ERROR, youngest.undated);
	dprintf(JOB_OUTPUT_FD, "%.0f", youngest.age);
	return 0;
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
