#include "clients/stats/sources/document.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>

#include "clients/engine/config/keys.h"
#include "clients/engine/values/json_path.h"
#include "common/text.h"

#define TEXT_BYTES_MAX 256

/* The first byte of a job's output. */
#define AS_NUMBER 'n'
#define AS_TEXT 't'

void document_read_keys(struct reader *reader, struct own_value *value)
{
	read_json_path(reader, value->json, sizeof(value->json));
}

int document_take(FILE *in, const struct own_value *value, char **bytes, size_t *size)
{
	*bytes = malloc(DOCUMENT_BYTES_MAX + 2);
	*size = *bytes ? fread(*bytes, 1, DOCUMENT_BYTES_MAX + 1, in) : 0;
	if (!*bytes || ferror(in))
		return job_fail("cannot read it: %s", strerror(errno));
	(*bytes)[*size] = '\0';
	if (*size > DOCUMENT_BYTES_MAX && value->json[0])
		return job_fail("it passes the limit of %d KiB", DOCUMENT_BYTES_MAX / 1024);
	return 0;
}

static int document_parse(const char *bytes, size_t size, json_t **root)
{
	json_error_t error;

	*root = json_loadb(bytes + text_mark_bytes(bytes), size - text_mark_bytes(bytes),
			   JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL, &error);
	/* Its message quotes the document, which is not for the log. */
	return *root ? 0 : job_fail("that is not JSON, from line %d on", error.line);
}

static int print_text(const char *text, size_t length)
{
	while (length > 0 && strchr(" \t\r\n", text[length - 1]))
		length--;
	dprintf(JOB_OUTPUT_FD, "%c%.*s", AS_TEXT,
		text_fit(text, length < TEXT_BYTES_MAX ? length : TEXT_BYTES_MAX), text);
	return 0;
}

static int print_found(json_t *found, const char *path)
{
	if (json_is_string(found))
		return print_text(json_string_value(found), strlen(json_string_value(found)));
	if (json_is_boolean(found))
		return print_text(json_is_true(found) ? "true" : "false",
				  json_is_true(found) ? strlen("true") : strlen("false"));
	if (!json_is_number(found))
		return job_fail("%s is %s, and not a number or a text", path,
				json_is_null(found)    ? "null"
				: json_is_array(found) ? "an array"
						       : "an object");
	dprintf(JOB_OUTPUT_FD, "%c%.17g", AS_NUMBER, json_number_value(found));
	return 0;
}

int document_print_value(const struct own_value *value, const char *bytes, size_t size)
{
	size_t reached = 0;
	json_t *root;

	if (!value->json[0]) {
		bytes += text_mark_bytes(bytes);
		bytes += strspn(bytes, " \t\r\n");
		return bytes[0] ? print_text(bytes, strcspn(bytes, "\n")) : job_fail("it is empty");
	}
	if (document_parse(bytes, size, &root) != 0)
		return EXIT_FAILURE;

	json_t *found = json_path_find(root, value->json, &reached);
	int status = found ? print_found(found, value->json)
			   : job_fail("the JSON has no %s%s%.*s",
				      value->json + reached + (value->json[reached] == '.'),
				      reached ? " in " : "", (int)reached, value->json);
	json_decref(root);
	return status;
}

bool document_publish(struct sample *sample, const struct own_value *value,
		      struct query_result result)
{
	if (result.status != 0 || !result.output[0])
		return false;

	double number = value_number_in(result.output + 1);
	if (result.output[0] == AS_NUMBER || (value->scale != 1 && !isnan(number)))
		return publish_number(sample, value->name, UNIT_NONE, number * value->scale);
	if (value->numeric && isnan(number))
		sample_warn(sample,
			    "%s: it is used as a number, but is not one; that is digits with a "
			    "point, and no unit",
			    value->name);

	struct value *published = publish_text(sample, value->name, "%s", result.output + 1);
	if (published)
		published->number = number;
	return published;
}
