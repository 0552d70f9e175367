/* The answer to a Prometheus query: a value for each series, with its past. The job prints a line
 * for each series: its name, a tab, and its numbers, with the newest last. */
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "clients/stats/items.h"
#include "clients/stats/sources/sources.h"
#include "common/alloc.h"
#include "common/number.h"
#include "common/text.h"

#define REPLY_BYTES_MAX (8 << 20)
#define SERIES_MAX 256
#define NAME_BYTES 64

struct prometheus {
	struct http_access access;
	char query[1024];
};

struct series {
	char name[NAME_BYTES];
	json_t *labels, *point;
};

static void read_keys(struct reader *reader, struct own_value *value)
{
	struct prometheus *details = value->details;

	if (!reader_string(reader, "query", details->query, sizeof(details->query)) &&
	    !reader_has(reader, "query"))
		reader_error(reader, "query", "missing; add the expression, such as node_load1");
	reader_string(reader, "label", value->label, sizeof(value->label));
	source_read_http_keys(reader, value);
	own_value_make_list(value, true);
}

/* Returns the reply's data, which is freed when the job ends; or NULL with the cause in error. */
static json_t *call_api(const struct own_value *value, const char *path,
			char error[HTTP_ERROR_BYTES])
{
	const struct prometheus *details = value->details;
	char *query = http_escape(details->query), *url;
	size_t base = strlen(value->target);
	struct http_reply reply;

	base -= value->target[base - 1] == '/';
	if (asprintf(&url, "%.*s/api/v1/%squery=%s", (int)base, value->target, path, query) < 0)
		_exit(job_fail("out of memory"));

	bool whole = http_fetch(
		&(struct http_request){ url, &details->access, NULL, .bytes_max = REPLY_BYTES_MAX },
		&reply);
	json_t *root = whole ? json_loadb(reply.body, reply.size, JSON_DECODE_INT_AS_REAL, NULL)
			     : NULL,
	       *data = reply.status == 200 ? json_object_get(root, "data") : NULL;
	const char *reason = json_string_value(json_object_get(root, "error"));
	if (!whole || reason)
		text_copy(error, HTTP_ERROR_BYTES, reason ? reason : reply.error);
	else
		snprintf(error, HTTP_ERROR_BYTES, "that is not Prometheus' answer, with status %ld",
			 reply.status);
	free(reply.body);
	free(query);
	free(url);
	return json_is_array(json_object_get(data, "result")) ? data : NULL;
}

static bool tells_apart(const struct series *all, size_t count, const char *key)
{
	for (size_t i = 1; i < count; i++) {
		if (strcmp(json_member_text(all[i].labels, key),
			   json_member_text(all->labels, key)) != 0)
			return true;
	}
	return false;
}

/* Appends a label's value to the series' name. The instance nas:9100 is shortened to nas, unless
 * another series has another port on that host. */
static void append_label(struct series *series, const struct series *all, size_t count,
			 const char *key)
{
	const char *text = json_member_text(series->labels, key), *colon = strrchr(text, ':');
	size_t length = colon && strcmp(key, "instance") == 0 && number_is_digits(colon + 1)
				? (size_t)(colon - text)
				: strlen(text),
	       used = strlen(series->name);

	for (size_t i = 0; i < count && text[length]; i++) {
		const char *other = json_member_text(all[i].labels, key);

		if (strncmp(other, text, length + 1) == 0 && strcmp(other, text) != 0)
			length = strlen(text);
	}
	if (length > 0 && used + 2 < NAME_BYTES)
		snprintf(series->name + used, NAME_BYTES - used, "%s%.*s", used ? " " : "",
			 text_fit(text,
				  (size_t)min64((int64_t)length, (int64_t)(NAME_BYTES - used - 2))),
			 text);
}

static bool names_differ(const struct series *all, size_t count)
{
	for (size_t i = 0; i < count * count; i++) {
		if (i / count < i % count && strcmp(all[i / count].name, all[i % count].name) == 0)
			return false;
	}
	return true;
}

static int compare_names(const void *a, const void *b)
{
	return strverscmp(((const struct series *)a)->name, ((const struct series *)b)->name);
}

/* Names and sorts the series. The names come from the user's label, or from the hosts if those all
 * differ, or else from every label that tells the series apart. */
static void name_series(struct series *all, size_t count, const char *chosen)
{
	const char *key;
	json_t *text;

	for (size_t i = 0; i < count; i++)
		append_label(&all[i], all, count, chosen[0] ? chosen : "instance");

	bool enough = chosen[0] || names_differ(all, count),
	     by_host = tells_apart(all, count, "instance");
	for (struct series *series = all; series < all + count; series++) {
		if (!enough && !by_host)
			series->name[0] = '\0';
		json_object_foreach(series->labels, key, text)
		{
			if ((!enough && strcmp(key, "instance") != 0 &&
			     tells_apart(all, count, key)) ||
			    (!series->name[0] && count == 1 && strcmp(key, "__name__") != 0))
				append_label(series, all, count, key);
		}
		/* A tab or a line feed would end the name in what the job prints. */
		text_to_utf8(series->name, sizeof(series->name), series->name);
	}
	qsort(all, count, sizeof(*all), compare_names);
}

/* A point is an array of its time and its number, and the number is a string. */
static double point_number(const json_t *point)
{
	const char *text = json_string_value(json_array_get(point, 1));
	double number;

	return text && number_decimal(text, &number) ? number : NAN;
}

/* Prometheus leaves gaps out of a range, so each point is placed by its time. */
static void print_past(const struct series *series, const json_t *ranges, double start, double step)
{
	double numbers[HISTORY_MAX - 1];
	json_t *range, *point;
	size_t i, n, first = ARRAY_SIZE(numbers);

	for (i = 0; i < ARRAY_SIZE(numbers); i++)
		numbers[i] = NAN;
	json_array_foreach(ranges, i, range)
	{
		if (!json_equal(json_object_get(range, "metric"), series->labels))
			continue;
		json_array_foreach(json_object_get(range, "values"), n, point)
		{
			double place =
				(json_number_value(json_array_get(point, 0)) - start) / step + 0.5;

			if (place >= 0 && place < HISTORY_MAX - 1) {
				numbers[(size_t)place] = point_number(point);
				first = (size_t)place < first ? (size_t)place : first;
			}
		}
	}
	for (i = first; i < ARRAY_SIZE(numbers); i++)
		dprintf(JOB_OUTPUT_FD, "%.7g ", numbers[i]);
}

/* Returns the number of series, even above SERIES_MAX. A scalar is one series without labels. */
static size_t list_series(json_t *data, struct series all[SERIES_MAX])
{
	json_t *result = json_object_get(data, "result");
	size_t count = json_array_size(result);

	if (json_is_number(json_array_get(result, 0))) {
		all[0] = (struct series){ .labels = json_object(), .point = result };
		return 1;
	}
	for (size_t i = 0; i < count && i < SERIES_MAX; i++)
		all[i] = (struct series){
			.labels = json_object_get(json_array_get(result, i), "metric"),
			.point = json_object_get(json_array_get(result, i), "value")
		};
	return count;
}

static bool has_number(const struct series *all, size_t count)
{
	while (count > 0 && isnan(point_number(all[count - 1].point)))
		count--;
	return count > 0;
}

static bool has_label(const struct series *all, size_t count, const char *key)
{
	while (count > 0 && !json_member_text(all[count - 1].labels, key)[0])
		count--;
	return count > 0;
}

static int fetch(const void *argument)
{
	const struct fetch *job = argument;
	const char *label = job->value->label;
	static struct series all[SERIES_MAX];
	char error[HTTP_ERROR_BYTES], path[128];
	json_t *data = call_api(job->value, "query?", error), *past = NULL;
	size_t count = data ? list_series(data, all) : 0;

	if (!data)
		return job_fail("%s", error);
	if (count == 0)
		return 0;
	if (count > SERIES_MAX)
		return job_fail("the query gives more than the limit of %d series", SERIES_MAX);
	if (!json_is_array(all->point))
		return job_fail("the query gives a range of times; remove the range, such as [5m], "
				"to get the present value");
	if (!has_number(all, count))
		return job_fail("the query gives no number");
	if (label[0] && !has_label(all, count, label))
		return job_fail("no series has the label %s", label);
	name_series(all, count, label);

	double step = (double)job->value->interval_ns / SECOND,
	       now = json_number_value(json_array_get(all->point, 0)),
	       start = now - (HISTORY_MAX - 1) * step;
	snprintf(path, sizeof(path), "query_range?start=%.3f&end=%.3f&step=%.3f&", start,
		 now - step, step);
	if (job->afresh)
		past = json_object_get(call_api(job->value, path, error), "result");
	for (const struct series *series = all; series < all + count; series++) {
		dprintf(JOB_OUTPUT_FD, "%s\t", series->name);
		print_past(series, past, start, step);
		dprintf(JOB_OUTPUT_FD, "%.17g\n", point_number(series->point));
	}
	return 0;
}

static void publish_numbers(struct sample *sample, const char *name, const char *numbers,
			    double scale)
{
	struct history past = { 0 };
	char *end;
	double number = strtod(numbers, &end) * scale;

	while (*end == ' ' && end > numbers) {
		history_push(&past, fabs(number) < 1e38 ? (float)number : NAN);
		numbers = end;
		number = strtod(numbers, &end) * scale;
	}

	struct value *value = publish_number(sample, name, UNIT_NONE, number);
	if (value && past.count > 0)
		value->past = duplicate(&past, sizeof(past));
}

static bool publish(struct sample *sample, const struct own_value *value,
		    struct query_result result)
{
	char name[NAME_BYTES];

	for (const char *line = result.status == 0 ? result.output : "", *end;
	     (end = strchr(line, '\n')) && line[strcspn(line, "\t\n")] == '\t'; line = end + 1) {
		const char *numbers = strchr(line, '\t') + 1;

		snprintf(name, sizeof(name), "%.*s", (int)(numbers - 1 - line), line);
		if (line == result.output && !end[1])
			publish_numbers(sample, value->name, numbers, value->rules.scale);
		if (open_item(sample, value->name, WORDS(name[0] ? name : value->name)))
			publish_numbers(sample, "", numbers, value->rules.scale);
	}
	return result.status == 0;
}

const struct source prometheus_source = { "prometheus", read_keys, fetch, publish,
					  .details_bytes = sizeof(struct prometheus) };
