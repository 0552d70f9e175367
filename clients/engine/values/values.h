/* values.h: named values, which probes publish and which pages and alerts read.
 *
 * The values of one item, such as disk.root, follow each other in their set. */
#ifndef CLIENTS_ENGINE_VALUES_VALUES_H
#define CLIENTS_ENGINE_VALUES_VALUES_H

#include <stdbool.h>

#include "common/array.h"
#include "common/clock.h"
#include "common/history.h"
#include "common/util.h"
#include "common/value_name.h"

#define VALUE_SETS_MAX 128

/* A list of names or patterns that ends with NULL. */
#define WORDS(...) ((const char *const[]){ __VA_ARGS__, NULL })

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
	bool stale;    /* The value had a reading earlier, and now has neither text nor number. */
	bool settling; /* A new reading may be on its way, so no alert begins for want of it. */
	/* Earlier readings that replace a graph's own, if the source can supply them; or NULL. */
	struct history *past;
	/* A pushing probe counts this value's readings here. It is 0 for a polled value. */
	uint64_t serial;
};

/* All values of one probe. Only the functions below may add, remove, rename or move a value. */
struct value_set {
	const char *const *names; /* patterns for every value that the set may hold */
	ARRAY_OF(struct value);
	uint64_t version; /* It counts the complete samples, so it is 0 before the first. */
	/* The source has answered with a list that has no items, so nothing is missing. */
	bool is_empty_list;
	/* A polled source has failed. If it has worked before, the set holds one stale value. */
	bool failed;
	/* The set holds many lists from many sources, and only what has a .name is an item. */
	bool pooled;
	/* A value that is absent or stale may be on its way, so no alert begins for want of it. */
	bool settling;
	struct set_index *index; /* Only a large set has one. */
};

struct value_set value_set_make(const char *const *names);
/* Copies the name and the text, which may be NULL. The result is valid until the next addition. */
struct value *value_set_add(struct value_set *set, const char *name, const char *text,
			    double number);
/* Adds a value whose name is an item's name followed by a field, such as ".free". */
struct value *value_set_add_field(struct value_set *set, const char *item, const char *field,
				  const char *text, double number);
const struct value *value_set_find(const struct value_set *set, const char *name);
/* Returns a hash of all that a template or a condition can read from the set. */
uint64_t value_set_digest(const struct value_set *set);
/* True if the set may hold a value that matches the name or pattern. */
bool value_set_declares(const struct value_set *set, const char *pattern);
/* Keeps only the first count values. */
void value_set_shorten(struct value_set *set, size_t count);
void value_set_clear(struct value_set *set);
void value_set_free(struct value_set *set);

/* True if the value belongs to the item whose name is the first length bytes of item. */
bool value_is_of_item(const char *name, const char *item, size_t length);

/* Makes the name of a new item: the kind "disk" and the label "/mnt/a" give disk.mnt_a. If the set
 * has that item already, a number from 2 is added and returned. Otherwise the result is 1. */
int value_set_name_item(const struct value_set *set, const char *kind, const char *label,
			char item[VALUE_NAME_BYTES]);

/* Returns the number that a source's text stands for, or NAN. "true" is 1 and "false" is 0. */
double value_number_in(const char *text);

/* Both accept NULL. They give NAN or "" for a value that has no number or no text. */
double number_of(const struct value *value);
const char *text_of(const struct value *value);

#endif
