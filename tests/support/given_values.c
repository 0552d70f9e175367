#include "tests/support/given_values.h"

#include <math.h>

#include "clients/engine/alerts/alerts.h"
#include "clients/stats/probes/probes.h"
#include "common/number.h"
#include "tests/support/test.h"

static const char *const own_names[] = {
	"shed", "ads", "nas", "busy", "busy.*", "busy.*.name", NULL
};
static struct value_set sets[VALUE_SETS_MAX];
static struct value_lookup lookup = { .sets = sets };

static void give_line(char *line)
{
	char *text = strchr(line, ' ');
	struct value_set *set = sets;

	require(text);
	*text++ = '\0';
	while (set < sets + lookup.count && !value_set_declares(set, line))
		set++;
	if (set == sets + lookup.count)
		stop_test("no probe has %s", line);

	struct value *value = (struct value *)value_set_find(set, line);
	value = value ? value : value_set_add(set, line, NULL, NAN);
	require(value);
	free(value->text);
	value->text = number_real(text, &value->number) ? NULL : strdup(text);
	value->number = value->text ? NAN : value->number;
	value->stale = strcmp(text, "(stale)") == 0;
	set->version++;
}

static void give(const char *format, va_list args) PRINTF_LIKE(1, 0);

static void give(const char *format, va_list args)
{
	char *text, *rest;

	require(vasprintf(&text, format, args) >= 0);
	for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
		give_line(line);
	free(text);
}

const struct value_lookup *values_give(const char *format, ...)
{
	va_list args;

	for (lookup.count = 0; probes[lookup.count]; lookup.count++)
		sets[lookup.count].names = probes[lookup.count]->names;
	sets[lookup.count++].names = alert_value_names;
	sets[lookup.count++].names = own_names;
	for (size_t i = 0; i < lookup.count; i++)
		value_set_clear(&sets[i]);
	va_start(args, format);
	give(format, args);
	va_end(args);
	return &lookup;
}

void values_change(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	give(format, args);
	va_end(args);
}
