#include "clients/stats/items.h"

#include <stdio.h>

static bool matches_any(const char *pattern, const char *const *names)
{
	char item[VALUE_NAME_BYTES];

	value_set_name_item(&(struct value_set){ 0 }, "", names[0], item);
	for (; *names; names++) {
		if (pattern_matches(pattern, *names))
			return true;
	}
	return pattern_matches(pattern, item + strlen("."));
}

bool is_among_patterns(const char *list, const char *const *names)
{
	char pattern[PATTERN_BYTES];

	while (patterns_next(&list, pattern)) {
		if (matches_any(pattern, names))
			return true;
	}
	return false;
}

bool open_item(struct sample *sample, const char *kind, const char *const *names)
{
	const struct machine *machine = machine_of(sample);
	const char *name = names[0];

	for (size_t i = machine->aliases.count; i-- > 0;) {
		if (matches_any(machine->aliases.list[i].pattern, names)) {
			name = machine->aliases.list[i].name;
			machine->aliases.list[i].used = true;
		}
	}

	int number = value_set_name_item(sample->set, kind, name, sample->item);
	if (is_among_patterns(machine->ignore, names) ||
	    is_among_patterns(machine->ignore, WORDS(name, sample->item)))
		return false;
	publish_text(sample, ".name", number > 1 ? "%s %d" : "%s", name, number);
	return true;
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
