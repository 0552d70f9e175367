#include "clients/engine/sample.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/text.h"

#define TEXT_BYTES 1024

static struct value *add_value(struct sample *sample, const char *name)
{
	char whole[2 * VALUE_NAME_BYTES];

	if (name[0] && name[0] != '.')
		return value_set_add(sample->set, name);
	snprintf(whole, sizeof(whole), "%s%s", sample->item, name);
	return value_set_add(sample->set, whole);
}

struct value *publish_number(struct sample *sample, const char *name, enum unit unit, double number)
{
	struct value *value = isfinite(number) ? add_value(sample, name) : NULL;

	if (value) {
		value->number = number;
		value->unit = unit;
	}
	return value;
}

struct value *publish_text(struct sample *sample, const char *name, const char *format, ...)
{
	struct value *value = add_value(sample, name);
	char bytes[2 * TEXT_BYTES], text[TEXT_BYTES];
	va_list args;

	va_start(args, format);
	vsnprintf(bytes, sizeof(bytes), format, args);
	va_end(args);
	if (value)
		value->text = strdup(text_to_utf8(text, sizeof(text), bytes));
	return value;
}

static bool matches_any(const char *pattern, const char *const *aliases)
{
	char item[VALUE_NAME_BYTES];

	value_set_name_item(&(struct value_set){ 0 }, "", aliases[0], item);
	for (; *aliases; aliases++) {
		if (pattern_matches(pattern, *aliases))
			return true;
	}
	return pattern_matches(pattern, item + strlen("."));
}

bool is_among_patterns(const char *list, const char *const *aliases)
{
	char pattern[PATTERN_BYTES];

	while (patterns_next(&list, pattern)) {
		if (matches_any(pattern, aliases))
			return true;
	}
	return false;
}

bool open_item(struct sample *sample, const char *kind, const char *const *aliases)
{
	const struct machine *machine = sample->machine;
	const char *name = aliases[0];

	for (size_t i = machine->aliases.count; i-- > 0;) {
		if (matches_any(machine->aliases.list[i].pattern, aliases)) {
			name = machine->aliases.list[i].name;
			sample->aliases_used[i] = true;
		}
	}

	int number = value_set_name_item(sample->set, kind, name, sample->item);
	if (is_among_patterns(machine->ignore, aliases) ||
	    is_among_patterns(machine->ignore, WORDS(name, sample->item)))
		return false;
	publish_text(sample, ".name", number > 1 ? "%s %d" : "%s", name, number);
	return true;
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

void choices_add(struct choices *choices, const char *name)
{
	static const char more[] = ", ...";
	size_t used = strlen(choices->text), room = sizeof(choices->text) - used;

	if (strlen(name) + 2 * sizeof(more) < room)
		snprintf(choices->text + used, room, "%s%s", used ? ", " : "", name);
	else if (!strstr(choices->text, more))
		snprintf(choices->text + used, room, "%s", more);
}

void warn_not_there(struct sample *sample, const char *key, const char *chosen,
		    const struct choices *choices)
{
	sample_warn(sample, "%s: \"%s\" is not there; this machine has %s", key, chosen,
		    choices->text[0] ? choices->text : "none");
}
