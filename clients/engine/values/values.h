/* values.h: named values, which probes publish and pages and alerts read.
 *
 * A name has parts with dots between: cpu.percent, disk.root.free. In a pattern, * stands for any
 * one part. The values of an item, such as disk.root, follow each other in their set. */
#ifndef CLIENTS_ENGINE_VALUES_VALUES_H
#define CLIENTS_ENGINE_VALUES_VALUES_H

#include "common/array.h"
#include "common/clock.h"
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
	uint64_t version; /* when it was last complete */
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

/* The length of the name as far as the pattern's last star, or 0 if it does not match so far. */
size_t value_item_length(const char *pattern, const char *name);
bool value_is_of_item(const char *name, const char *item, size_t length);

/* Makes a part of a name for an item that people call so, and that the set does not have yet.
 * Returns 1, or the number that it had to add. */
int value_set_name_item(const struct value_set *set, const char *kind, const char *called,
			char item[VALUE_NAME_BYTES]);

/* The number that a source means by a text, or NAN. "true" is 1 and "false" 0. */
double value_number_in(const char *text);

/* These take NULL, and give NAN or "" for what is not there. */
double number_of(const struct value *value);
const char *text_of(const struct value *value);

#endif
