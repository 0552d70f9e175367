#include "clients/stats/sources/document.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>

/* The first byte of a job's output says what follows. */
#define AS_NUMBER 'n'
#define AS_TEXT 't'

int document_read(FILE *in, const struct own_value *value, char **bytes, size_t *size)
{
	*bytes = malloc(DOCUMENT_BYTES_MAX + 2);
	*size = *bytes ? fread(*bytes, 1, DOCUMENT_BYTES_MAX + 1, in) : 0;
	if (!*bytes || ferror(in))
		return job_fail("cannot read the data: %s", strerror(errno));
	(*bytes)[*size] = '\0';
	if (*size > DOCUMENT_BYTES_MAX && value->rules.json[0])
		return job_fail("the data passes the limit of %d KiB", DOCUMENT_BYTES_MAX / 1024);
	return 0;
}

int document_print_value(const struct own_value *value, const char *bytes, size_t size)
{
	char error[JSON_ERROR_BYTES];
	struct reading reading;

	if (payload_read(&value->rules, bytes, size, &reading, error) != PAYLOAD_READ)
		return job_fail("%s", error);
	if (reading.text[0] || isnan(reading.number))
		dprintf(JOB_OUTPUT_FD, "%c%s", AS_TEXT, reading.text);
	else
		dprintf(JOB_OUTPUT_FD, "%c%.17g", AS_NUMBER, reading.number);
	return 0;
}

bool document_publish(struct sample *sample, const struct own_value *value,
		      struct query_result result)
{
	if (result.status != 0 || !result.output[0])
		return false;
	if (result.output[0] == AS_NUMBER)
		return publish_number(sample, value->name, UNIT_NONE,
				      strtod(result.output + 1, NULL));

	double number = value_number_in(result.output + 1);
	if (value->numeric && isnan(number))
		sample_warn(sample, "%s: " NOT_A_NUMBER_ADVICE, value->name);
	return value_set_add(sample->set, value->name, result.output + 1, number);
}
