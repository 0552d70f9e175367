#include "clients/engine/sampling/sample.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/text.h"

#define TEXT_BYTES 1024

static struct value *add_value(struct sample *sample, const char *name, const char *text,
			       double number)
{
	if (!name[0] || name[0] == '.')
		return value_set_add_field(sample->set, sample->item, name, text, number);
	return value_set_add(sample->set, name, text, number);
}

struct value *publish_number(struct sample *sample, const char *name, enum unit unit, double number)
{
	if (!isfinite(number))
		return NULL;

	struct value *value = add_value(sample, name, NULL, number);
	value->unit = unit;
	return value;
}

struct value *publish_text(struct sample *sample, const char *name, const char *format, ...)
{
	char bytes[2 * TEXT_BYTES], text[TEXT_BYTES];
	va_list args;

	va_start(args, format);
	vsnprintf(bytes, sizeof(bytes), format, args);
	va_end(args);
	return add_value(sample, name, text_to_utf8(text, sizeof(text), bytes), NAN);
}

struct query_result sample_query(struct sample *sample, const char *key, struct task task)
{
	return async_query_run(sample->queries, key, &task, sample->periodic, sample->now_ns);
}

void sample_warn(struct sample *sample, const char *format, ...)
{
	char line[TEXT_BYTES], *all;
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	text_strip_controls(line);
	if (asprintf(&all, "%s%s\n", sample->warnings ? sample->warnings : "", line) < 0)
		return;
	free(sample->warnings);
	sample->warnings = all;
}
