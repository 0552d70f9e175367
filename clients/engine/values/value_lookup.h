/* value_lookup.h: read values by name or by pattern, whichever set they are in. */
#ifndef CLIENTS_ENGINE_VALUES_VALUE_LOOKUP_H
#define CLIENTS_ENGINE_VALUES_VALUE_LOOKUP_H

#include "clients/engine/values/values.h"

#define LOOKUP_CACHE_ENTRIES 128

/* The sets that may hold a name or a pattern, in order. */
struct declarers {
	uint8_t count, owner;
	uint8_t sets[VALUE_SETS_MAX];
};

/* For a view whose sets keep their patterns. Start from a zeroed one. */
struct lookup_cache {
	struct lookup_entry {
		char *pattern;
		struct declarers declarers;
	} entries[LOOKUP_CACHE_ENTRIES];
};

void lookup_cache_free(struct lookup_cache *cache);

/* Of two sets that declare a name, the first has it; but one that spells it
 * out goes before one with a star. */
struct value_lookup {
	const struct value_set *sets;
	size_t count;
	/* If not NULL, told before a set is read, and may fill it. */
	void (*touch)(void *context, size_t set);
	void *context;
	struct lookup_cache *cache; /* may be NULL */
};

/* The one that has the name, or may come to have it; or NULL. */
const struct value_set *lookup_set(const struct value_lookup *lookup, const char *name);

/* NULL for a missing one. */
const struct value *lookup_value(const struct value_lookup *lookup, const char *name);

/* Start from a zeroed one. */
struct value_item {
	const struct value *values;
	size_t count;
	size_t prefix; /* the length of the item's own name */
	size_t declarer, next;
};

/* Steps through the items that the pattern is for: with disk.*.free, each disk. */
bool lookup_next_item(const struct value_lookup *lookup, const char *pattern,
		      struct value_item *item);

/* What the star of the pattern that found it stands for. */
const char *item_key(const struct value_item *item, const char *pattern,
		     char key[VALUE_NAME_BYTES]);

/* field is what follows the item's name: ".free", or "". */
const struct value *item_get(const struct value_item *item, const char *field);

#endif
