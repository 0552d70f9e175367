/* value_lookup.h: read values by name or by pattern, whichever set they are in. */
#ifndef CLIENTS_ENGINE_VALUES_VALUE_LOOKUP_H
#define CLIENTS_ENGINE_VALUES_VALUE_LOOKUP_H

#include "clients/engine/values/values.h"

#define VIEW_LOOKUPS 128

/* The sets that may hold a name or a pattern, in order. */
struct declarers {
	uint8_t count, owner;
	uint8_t sets[VALUE_SETS_MAX];
};

/* For a view whose sets keep their patterns. Start from a zeroed one. */
struct view_cache {
	struct view_lookup {
		char *pattern;
		struct declarers declarers;
	} lookups[VIEW_LOOKUPS];
};

void view_cache_free(struct view_cache *cache);

/* Of two sets that declare a name, the first has it; but one that spells it
 * out goes before one with a star. */
struct view {
	const struct value_set *sets;
	size_t count;
	/* If not NULL, told before a set is read, and may fill it. */
	void (*touch)(void *context, size_t set);
	void *context;
	struct view_cache *cache; /* may be NULL */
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
	size_t declarer, next;
};

/* Steps through the items that the pattern is for: with disk.*.free, each disk. */
bool view_next(const struct view *view, const char *pattern, struct item *item);

/* What the star of the pattern that found it stands for. */
const char *item_key(const struct item *item, const char *pattern, char key[VALUE_NAME_BYTES]);

/* field is what follows the item's name: ".free", or "". */
const struct value *item_get(const struct item *item, const char *field);

#endif
