#include "daemon/config/pin_keys.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "protocol/number.h"

#define GPIO_LINE_MAX 65535
#define BACKPACK_BIT_MAX 7
#define USES_MAX (9 * PINS_MAX)

bool pin_keys_parse(struct reader *reader, const char *key, const char *list, bool on_backpack,
		    struct pins *pins)
{
	struct pins read = { 0 };
	char item[64];

	while (list_next(&list, item, sizeof(item))) {
		long long pin = strtoll(item, NULL, 10);

		if (!number_is_digits(item) ||
		    pin > (on_backpack ? BACKPACK_BIT_MAX : GPIO_LINE_MAX))
			return reader_error(
				reader, key, "\"%s\" is not a pin; write %s", item,
				on_backpack ? "the backpack's port number, 0 for P0 to 7 for P7"
					    : "the bare GPIO number, such as 17");
		if (read.count == PINS_MAX)
			return reader_error(reader, key, "more than %d pins", PINS_MAX);
		read.pin[read.count++] = (unsigned)pin;
	}
	*pins = read;
	return true;
}

bool pin_keys_read(struct reader *reader, const char *key, bool on_backpack, bool optional,
		   struct pins *pins)
{
	const char *list = reader_value(reader, key);

	if (list && optional && strcasecmp(list, "none") == 0)
		list = "";
	return list && pin_keys_parse(reader, key, list, on_backpack, pins);
}

/* One pin and what it is used for. */
struct use {
	unsigned pin;
	bool on_backpack;
	const char *key;
	char role[24];
	int line; /* 0 if it comes from the backpack's preset */
};

static size_t list_uses(struct use *uses, const struct section *section,
			const struct wiring *wiring)
{
	bool backpack = wiring->bus == BUS_I2C;
	const struct {
		const char *key;
		const struct pins *pins;
		bool on_backpack;
	} groups[] = {
		{ "rs", &wiring->rs, backpack },
		{ "rw", &wiring->rw, backpack },
		{ "e", &wiring->e, backpack },
		{ "data", &wiring->data, backpack },
		{ "backlight", &wiring->light, true },
		{ "cd", &wiring->cd, false },
		{ "reset", &wiring->reset, false },
		{ "cs", &wiring->cs, false },
		{ "backlight", &wiring->lamp_line, false },
	};
	size_t count = 0;

	for (size_t n = 0; n < ARRAY_SIZE(groups) && wiring->bus != BUS_SIM; n++) {
		const struct pins *pins = groups[n].pins;
		const struct entry *entry = section_find(section, groups[n].key);

		for (int i = 0; i < pins->count; i++) {
			struct use *use = &uses[count++];

			*use = (struct use){ pins->pin[i], groups[n].on_backpack, groups[n].key, "",
					     entry ? entry->line : 0 };
			if (pins == &wiring->data)
				snprintf(use->role, sizeof(use->role), "data DB%d",
					 8 - pins->count + i);
			else
				snprintf(use->role, sizeof(use->role), "%s", use->key);
		}
	}
	return count;
}

static void report_clash(struct reader *reader, const struct use *use, const struct use *first,
			 const struct section *first_section)
{
	char where[96] = "the backpack's preset";

	if (first->line)
		snprintf(where, sizeof(where), "[%s], line %d", first_section->name, first->line);
	reader_error(reader, use->key, "pin %u is used twice: as %s here and as %s in %s; move one",
		     use->pin, use->role, first->role, where);
}

void pin_keys_check_distinct(struct reader *reader, const struct wiring *wiring)
{
	struct use uses[USES_MAX];
	size_t count = list_uses(uses, reader->section, wiring);

	for (size_t i = 0; i < count; i++) {
		for (size_t j = 0; j < i; j++) {
			bool later = uses[i].line >= uses[j].line;

			if (uses[i].pin == uses[j].pin &&
			    uses[i].on_backpack == uses[j].on_backpack)
				report_clash(reader, &uses[later ? i : j], &uses[later ? j : i],
					     reader->section);
		}
	}
}

void pin_keys_check_apart(struct reader *reader, const struct wiring *wiring,
			  const struct section *other_section, const struct wiring *other)
{
	struct use ours[USES_MAX], theirs[USES_MAX];
	size_t our_count = list_uses(ours, reader->section, wiring);
	size_t their_count = strcmp(wiring->chip, other->chip) == 0
				     ? list_uses(theirs, other_section, other)
				     : 0;

	for (size_t i = 0; i < our_count; i++) {
		for (size_t j = 0; j < their_count; j++) {
			if (ours[i].pin == theirs[j].pin && !ours[i].on_backpack &&
			    !theirs[j].on_backpack)
				report_clash(reader, &ours[i], &theirs[j], other_section);
		}
	}
}
