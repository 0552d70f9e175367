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

/* Returns the user's name for an item, or NULL. */
static const char *find_alias(const struct machine *machine, const char *const *names)
{
	const char *name = NULL;

	for (size_t i = machine->aliases.count; i-- > 0;) {
		if (matches_any(machine->aliases.list[i].pattern, names)) {
			name = machine->aliases.list[i].name;
			machine->aliases.list[i].used = true;
		}
	}
	return name;
}

static bool is_name_taken(const struct value_set *set, const char *name)
{
	for (size_t i = 0; i < set->count; i++) {
		if (strcmp(text_of(&set->list[i]), name) == 0)
			return true;
	}
	return false;
}

static void publish_unique_name(struct sample *sample, const char *name)
{
	char unique[128];

	snprintf(unique, sizeof(unique), "%.100s", name);
	for (int number = 2; is_name_taken(sample->set, unique); number++)
		snprintf(unique, sizeof(unique), "%.100s %d", name, number);
	publish_text(sample, ".name", "%s", unique);
}

/* Makes the item the current one. Returns its number among the items of its name, or 0 if the user
 * ignores it. */
static int choose_item(struct sample *sample, const char *kind, const char *const *names,
		       const char *alias, const char *shown)
{
	const char *ignore = machine_of(sample)->ignore, *name = alias ? alias : names[0];
	int number = value_set_name_item(sample->set, kind, name, sample->item);

	if (is_among_patterns(ignore, names) ||
	    is_among_patterns(ignore, WORDS(name, sample->item)))
		return 0;
	if (!shown[0])
		return number;

	const char *shown_alias = find_alias(machine_of(sample), WORDS(shown));
	return is_among_patterns(ignore, WORDS(shown, shown_alias)) ? 0 : number;
}

bool item_is_ignored(struct sample *sample, const char *kind, const char *const *names,
		     const char *shown)
{
	return choose_item(sample, kind, names, find_alias(machine_of(sample), names), shown) == 0;
}

bool open_item_as(struct sample *sample, const char *kind, const char *const *names,
		  const char *shown)
{
	const char *alias = find_alias(machine_of(sample), names);
	int number = choose_item(sample, kind, names, alias, shown);

	if (number == 0)
		return false;
	if (alias || !shown[0]) {
		publish_text(sample, ".name", number > 1 ? "%s %d" : "%s", alias ? alias : names[0],
			     number);
	} else {
		alias = find_alias(machine_of(sample), WORDS(shown));
		publish_unique_name(sample, alias ? alias : shown);
	}
	return true;
}

bool open_item(struct sample *sample, const char *kind, const char *const *names)
{
	return open_item_as(sample, kind, names, "");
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
