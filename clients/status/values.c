/* The shared values as text, as JSON and as metrics. */
#include <math.h>
#include <stdlib.h>

#include "clients/status/formats.h"
#include "common/number.h"
#include "common/text.h"

/* This holds the longest text of a value, even if that is Latin-1. */
#define CLEAN_BYTES 600
#define COLUMN_MAX 40

/* Gives UTF-8 without controls, whatever a client has set. */
static const char *clean(char out[CLEAN_BYTES], const char *text)
{
	if (!text_is_utf8(text, strlen(text)))
		return text_to_utf8(out, CLEAN_BYTES, text);
	text_strip_controls(text_copy(out, CLEAN_BYTES, text));
	for (char *tab = out; (tab = strchr(tab, '\t'));)
		*tab = ' ';
	return out;
}

/* Returns NAN for a value that is stale or is no number. */
static double number_of(const struct shared_value *value)
{
	double number = value->number;

	return value->stale || (isnan(number) && !number_decimal(value->text, &number)) ? NAN
											: number;
}

static const char *reading_of(char out[CLEAN_BYTES], const struct shared_value *value)
{
	char text[CLEAN_BYTES];

	if (value->stale)
		return "stale";
	if (value->text[0] || isnan(value->number))
		return clean(out, value->text);
	/* A figure with a unit is measured, and its last digits are noise. */
	snprintf(text, sizeof(text), "%.*g%s%s",
		 value->unit[0] && fabs(value->number) < 1e5 ? 6 : 15, value->number,
		 value->unit[0] ? " " : "", value->unit);
	return clean(out, text);
}

static int widen(int width, const char *text)
{
	return (int)clamp64(text_count_characters(text), width, COLUMN_MAX);
}

static void write_column(const char *text, int width, FILE *out)
{
	fprintf(out, "%s%*s", text, (int)max64(width - text_count_characters(text), 0) + 2, "");
}

void value_list_write_text(const struct value_list *values, FILE *out)
{
	int name_width = widen(0, "NAME"), value_width = widen(0, "VALUE");
	char text[CLEAN_BYTES];

	for (size_t i = 0; i < values->count; i++) {
		name_width = widen(name_width, values->list[i].value.name);
		value_width = widen(value_width, reading_of(text, &values->list[i].value));
	}
	if (values->count > 0)
		fprintf(out, "%-*s  %-*s  %-5s %s\n", name_width, "NAME", value_width, "VALUE",
			"AGE", "SET BY");
	for (size_t i = 0; i < values->count; i++) {
		const struct shared_value *value = &values->list[i].value;

		write_column(clean(text, value->name), name_width, out);
		write_column(reading_of(text, value), value_width, out);
		fprintf(out, "%-5s ", age_format(text, sizeof(text), value->age_ns));
		if (value->owner[0])
			fprintf(out, "%s, ", clean(text, value->owner));
		fprintf(out, "%s\n", clean(text, value->from));
	}
}

static json_t *text_to_json(const char *text)
{
	char cleaned[CLEAN_BYTES];

	return json_string(clean(cleaned, text));
}

static json_t *value_to_json(const struct shared_value *value)
{
	double number = number_of(value);

	return json_pack("{so so so so sb sI so so sb sb}", "name", text_to_json(value->name),
			 "text", text_to_json(value->text), "number",
			 isfinite(number) ? json_real(number) : json_null(), "unit",
			 text_to_json(value->unit), "stale", value->stale, "age_seconds",
			 (json_int_t)(value->age_ns / SECOND), "owner", text_to_json(value->owner),
			 "from", text_to_json(value->from), "kept", value->keep, "persist",
			 value->persist);
}

/* Each value is printed by itself, because a tree of the whole table would take megabytes. */
void value_list_write_json(const struct value_list *values, FILE *out)
{
	fputs("{\"values\": [", out);
	for (size_t i = 0; i < values->count; i++) {
		json_t *json = value_to_json(&values->list[i].value);

		fputs(i ? ",\n  " : "\n  ", out);
		json_dumpf(json, out, JSON_REAL_PRECISION(15));
		json_decref(json);
	}
	fputs("]}\n", out);
}

static void write_sample(const char *metric, const char *name, double number, FILE *out)
{
	char label[CLEAN_BYTES];

	fprintf(out, "%s{name=\"", metric);
	for (const char *at = clean(label, name); *at; at++)
		fprintf(out, "%s%c", strchr("\"\\", *at) ? "\\" : "", *at);
	if (isinf(number))
		fprintf(out, "\"} %cInf\n", number < 0 ? '-' : '+');
	else
		fprintf(out, "\"} %.15g\n", number);
}

void value_list_write_metrics(const struct value_list *values, FILE *out)
{
	static const struct {
		const char *name, *help;
		bool is_age;
	} metrics[] = {
		{ "lcdmux_value", "A shared value that is a number and is not stale.", false },
		{ "lcdmux_value_age_seconds", "Time since the shared value was set.", true },
	};

	for (size_t m = 0; m < ARRAY_SIZE(metrics) && values->count > 0; m++) {
		fprintf(out, "# HELP %s %s\n# TYPE %s gauge\n", metrics[m].name, metrics[m].help,
			metrics[m].name);
		for (size_t i = 0; i < values->count; i++) {
			const struct shared_value *value = &values->list[i].value;
			double number = number_of(value);

			if (!isnan(number))
				write_sample(metrics[m].name, value->name,
					     metrics[m].is_age ? (double)value->age_ns / SECOND
							       : number,
					     out);
		}
	}
}
