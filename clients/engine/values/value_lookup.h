/* value_lookup.h: finds values by name or by pattern, whichever set holds them. */
#ifndef CLIENTS_ENGINE_VALUES_VALUE_LOOKUP_H
#define CLIENTS_ENGINE_VALUES_VALUE_LOOKUP_H

#include "clients/engine/values/values.h"

#define LOOKUP_CACHE_ENTRIES 128

/* The indexes of the sets that may hold a name or a pattern, in order. */
struct declarers {
	uint8_t count, owner;
	uint8_t sets[VALUE_SETS_MAX];
};

/* The cache remembers which sets declare names of a kind, so the sets' patterns must not change. A
 * zeroed cache is empty. */
struct lookup_cache {
	struct lookup_entry {
		char *kind; /* the first part of a name */
		struct declarers declarers;
	} entries[LOOKUP_CACHE_ENTRIES];
};

void lookup_cache_free(struct lookup_cache *cache);

/* If two sets declare a name, the first one owns it. But a set that spells the name out goes before
 * a set that matches it with a star. */
struct value_lookup {
	const struct value_set *sets;
	size_t count;
	struct lookup_cache *cache; /* may be NULL */
};

/* Returns the set that owns the name, whether or not it has that value now; or NULL. */
const struct value_set *lookup_set(const struct value_lookup *lookup, const char *name);
/* Returns NULL for a missing value. */
const struct value *lookup_value(const struct value_lookup *lookup, const char *name);

/* Sets the flag of each set that a reader of the name or pattern depends on. */
void lookup_mark_sets(const struct value_lookup *lookup, const char *pattern,
		      bool flags[VALUE_SETS_MAX]);

/* One item of a list, such as one disk. A zeroed item stands before the first. */
struct value_item {
	const struct value *values;
	size_t count;
	size_t prefix; /* the length of the item's own name */
	size_t declarer, next;
};

/* Moves to the next item, such as the next disk for disk.*.free. Returns false after the last. */
bool lookup_next_item(const struct value_lookup *lookup, const char *pattern,
		      struct value_item *item);

/* Gives the part of the item's name that the pattern's star matched. Returns key. */
const char *item_key(const struct value_item *item, const char *pattern,
		     char key[VALUE_NAME_BYTES]);

/* Returns a field such as ".free", or the item's own value for "". A missing field gives NULL. */
const struct value *item_get(const struct value_item *item, const char *field);
/* These two give NAN or "" for a missing field. */
double item_number(const struct value_item *item, const char *field);
const char *item_text(const struct value_item *item, const char *field);

#endif
