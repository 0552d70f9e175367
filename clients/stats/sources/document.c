/* The job prints a line for each value: its kind, its item's name, a tab, and the value. */
#include "clients/stats/sources/document.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>

#include "clients/engine/values/json_list.h"
#include "clients/engine/values/json_path.h"
#include "clients/stats/items.h"
#include "common/text.h"

enum line_kind {
	AS_NUMBER = 'n',
	AS_TEXT = 't',
	AS_STALE = 's',
	AS_WARNING = 'w',
};

bool document_read(FILE *in, const struct own_value *value, char **bytes, size_t *size,
		   char error[JSON_ERROR_BYTES])
{
	*bytes = malloc(DOCUMENT_BYTES_MAX + 2);
	*size = *bytes ? fread(*bytes, 1, DOCUMENT_BYTES_MAX + 1, in) : 0;
	if (!*bytes || ferror(in)) {
		snprintf(error, JSON_ERROR_BYTES, "cannot read the data: %s", strerror(errno));
		return false;
	}
	(*bytes)[*size] = '\0';
	snprintf(error, JSON_ERROR_BYTES, "the data passes the limit of %d KiB",
		 DOCUMENT_BYTES_MAX / 1024);
	return *size <= DOCUMENT_BYTES_MAX || !value->rules.json[0];
}

static void print_line(enum line_kind kind, const char *item, const char *text)
{
	char name[LIST_NAME_BYTES], line[JSON_ERROR_BYTES];

	dprintf(JOB_OUTPUT_FD, "%c%s\t%s\n", kind, text_to_utf8(name, sizeof(name), item),
		text_to_utf8(line, sizeof(line), text));
}

static void print_reading(const char *item, const struct reading *reading)
{
	char number[32];

	snprintf(number, sizeof(number), "%.17g", reading->number);
	if (reading->stale)
		print_line(AS_STALE, item, "");
	else if (reading->text[0] || isnan(reading->number))
		print_line(AS_TEXT, item, reading->text);
	else
		print_line(AS_NUMBER, item, number);
}

void document_print_failure(const char *item, const char *error)
{
	print_line(AS_STALE, item, "");
	print_line(AS_WARNING, item, error);
}

static bool print_list(const struct own_value *value, const char *item, const char *bytes,
		       size_t size, char error[JSON_ERROR_BYTES])
{
	char name[2 * LIST_NAME_BYTES];
	struct json_list list;

	if (json_list_read(&value->rules, value->label, bytes, size, &list, error) != PAYLOAD_READ)
		return false;
	if (list.warning[0])
		print_line(AS_WARNING, item, list.warning);
	for (size_t i = 0; i < list.count; i++) {
		snprintf(name, sizeof(name), "%.*s%s%s", text_fit(item, LIST_NAME_BYTES - 1), item,
			 item[0] ? " " : "", list.list[i].name);
		print_reading(name, &list.list[i].reading);
	}
	free(list.list);
	return true;
}

bool document_print(const struct own_value *value, const char *item, const char *bytes, size_t size,
		    char error[JSON_ERROR_BYTES])
{
	struct reading reading;

	if (json_path_is_list(value->rules.json))
		return print_list(value, item, bytes, size, error);
	if (payload_read(&value->rules, bytes, size, &reading, error) == PAYLOAD_READ)
		print_reading(item, &reading);
	else if (reading.stale)
		document_print_failure(item, error);
	else
		return false;
	return true;
}

int document_print_value(const struct own_value *value, const char *bytes, size_t size)
{
	char error[JSON_ERROR_BYTES];

	return document_print(value, "", bytes, size, error) ? 0 : job_fail("%s", error);
}

/* Returns true if the line is a text that is not a number. */
static bool publish_line(struct sample *sample, const struct own_value *value, char kind,
			 const char *item, const char *text)
{
	double number = kind == AS_NUMBER ? strtod(text, NULL) : value_number_in(text);

	if (!value->is_list)
		text_copy(sample->item, sizeof(sample->item), value->name);
	else if (!open_item(sample, value->name, WORDS(item[0] ? item : value->name)))
		return false;
	if (kind == AS_TEXT)
		value_set_add(sample->set, sample->item, text, number);
	else if (!publish_number(sample, "", UNIT_NONE, number))
		value_set_add(sample->set, sample->item, NULL, NAN)->stale = true;
	return kind == AS_TEXT && isnan(number);
}

bool document_publish(struct sample *sample, const struct own_value *value,
		      struct query_result result)
{
	char item[LIST_NAME_BYTES], text[JSON_ERROR_BYTES];
	bool has_text = false;
	size_t count = 0;

	if (result.status != 0)
		return false;
	for (const char *line = result.output, *end, *tab;
	     (end = strchr(line, '\n')) && (tab = memchr(line, '\t', (size_t)(end - line)));
	     line = end + 1) {
		snprintf(item, sizeof(item), "%.*s", (int)(tab - line - 1), line + 1);
		snprintf(text, sizeof(text), "%.*s", (int)(end - tab - 1), tab + 1);
		if (line[0] == AS_WARNING) {
			sample_warn(sample, "%s: %s%s%s", value->name, item, item[0] ? ": " : "",
				    text);
		} else if (++count <= LIST_ITEMS_MAX) {
			has_text |= publish_line(sample, value, line[0], item, text);
		} else {
			sample_warn(sample, "%s: the items beyond the limit of %d are left out",
				    value->name, LIST_ITEMS_MAX);
			break;
		}
	}
	if (value->numeric && has_text)
		sample_warn(sample, "%s: " NOT_A_NUMBER_ADVICE, value->name);
	return true;
}
