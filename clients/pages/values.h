/* values.h: named values, which probes publish and pages and alerts read.
 *
 * A name has parts with dots between: cpu.percent, disk.root.free. In a pattern, * stands for any
 * one part. The values of an item, such as disk.root, follow each other in their set. */
#ifndef CLIENTS_PAGES_VALUES_H
#define CLIENTS_PAGES_VALUES_H

#include "common/array.h"
#include "common/history.h"
#include "common/util.h"

#define VALUE_NAME_BYTES 160
#define VALUE_SETS_MAX 128

enum unit {
	UNIT_NONE,
	UNIT_PERCENT,
	UNIT_CELSIUS,
	UNIT_BYTES,
	UNIT_BYTES_A_SECOND,
	UNIT_SECONDS,
	UNIT_RPM,
	UNIT_WATTS,
	UNIT_VOLTS,
};

struct value {
	char *name;
	char *text;    /* NULL for a number alone */
	double number; /* NAN for a text alone */
	enum unit unit;
	bool stale;	      /* it has neither, although it had */
	struct history *past; /* all that came before, if its source can tell and nobody has seen
				 it; else NULL */
};

/* All that one probe knows. Set names and zero the rest. */
struct value_set {
	const char *const *names; /* patterns for all that it may hold; NULL ends them */
	ARRAY_OF(struct value);
	int64_t taken_ms; /* when it was last complete */
};

/* Adds one with neither text nor number. It is valid until the next is added. NULL without memory.
 */
struct value *value_set_add(struct value_set *set, const char *name);
const struct value *value_set_find(const struct value_set *set, const char *name);
bool value_set_declares(const struct value_set *set, const char *pattern);
void value_set_clear(struct value_set *set);
void value_set_free(struct value_set *set);

/* Either may be a pattern. */
bool value_names_match(const char *a, const char *b);

/* Makes a part of a name for an item that people call so, and that the set does not have yet.
 * Returns 1, or the number that it had to add. */
int value_set_name_item(const struct value_set *set, const char *kind, const char *called,
			char item[VALUE_NAME_BYTES]);

/* The way to read them. Of two sets that declare a name, the first has it; but one that spells it
 * out goes before one with a star. */
struct view {
	const struct value_set *sets;
	size_t count;
	/* If not NULL, told before a set is read, and may fill it. */
	void (*touch)(void *context, size_t set);
	void *context;
};

/* The one that has the name, or may come to have it; or NULL. */
const struct value_set *view_set_of(const struct view *view, const char *name);

/* NULL for a missing one. */
const struct value *view_get(const struct view *view, const char *name);

/* Start from a zeroed one. */
struct item {
	const struct value *values;
	size_t count;
	size_t prefix; /* the length of the item's own name */
	size_t set, next;
};

/* Steps through the items that the pattern is for: with disk.*.free, each disk. */
bool view_next(const struct view *view, const char *pattern, struct item *item);

/* What the star of the pattern that found it stands for. */
const char *item_key(const struct item *item, const char *pattern, char key[VALUE_NAME_BYTES]);

/* field is what follows the item's name: ".free", or "". */
const struct value *item_get(const struct item *item, const char *field);

/* The number that a source means by a text, or NAN. "true" is 1 and "false" 0. */
double value_number_in(const char *text);

/* These take NULL, and give NAN or "" for what is not there. */
double number_of(const struct value *value);
const char *text_of(const struct value *value);

#endif
