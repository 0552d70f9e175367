#include "clients/engine/values/value_lookup.h"

#include <stdio.h>
#include <stdlib.h>

#include "common/text.h"

/* The places in the cache that a pattern may take. */
#define WAYS 4

static bool spells_out(const struct value_set *set, const char *name)
{
	const char *const *declared = set->names;

	while (*declared && strcmp(*declared, name) != 0)
		declared++;
	return *declared;
}

static struct declarers search(const struct view *view, const char *pattern)
{
	struct declarers found = { 0 };
	bool spelt_out = false;

	for (size_t i = 0; i < view->count; i++) {
		if (!value_set_declares(&view->sets[i], pattern))
			continue;
		if (found.count == 0 || (!spelt_out && spells_out(&view->sets[i], pattern))) {
			found.owner = (uint8_t)i;
			spelt_out = spells_out(&view->sets[i], pattern);
		}
		found.sets[found.count++] = (uint8_t)i;
	}
	return found;
}

static struct declarers look_up(const struct view *view, const char *pattern)
{
	if (!view->cache)
		return search(view, pattern);

	uint64_t first = text_hash(pattern) % VIEW_LOOKUPS;
	struct view_lookup *lookup = NULL;

	for (unsigned way = 0; way < WAYS && (!lookup || lookup->pattern); way++) {
		lookup = &view->cache->lookups[(first + way) % VIEW_LOOKUPS];
		if (lookup->pattern && strcmp(lookup->pattern, pattern) == 0)
			return lookup->declarers;
	}
	free(lookup->pattern);
	*lookup = (struct view_lookup){ strdup(pattern), search(view, pattern) };
	return lookup->declarers;
}

void view_cache_free(struct view_cache *cache)
{
	for (size_t i = 0; i < VIEW_LOOKUPS; i++)
		free(cache->lookups[i].pattern);
}

static const struct value_set *consult(const struct view *view, size_t set)
{
	if (view->touch)
		view->touch(view->context, set);
	return &view->sets[set];
}

const struct value_set *view_set_of(const struct view *view, const char *name)
{
	struct declarers declarers = look_up(view, name);

	return declarers.count ? consult(view, declarers.owner) : NULL;
}

const struct value *view_get(const struct view *view, const char *name)
{
	const struct value_set *set = view_set_of(view, name);

	return set ? value_set_find(set, name) : NULL;
}

bool view_next(const struct view *view, const char *pattern, struct item *item)
{
	struct declarers declarers = look_up(view, pattern);

	for (; item->declarer < declarers.count; item->declarer++, item->next = 0) {
		const struct value_set *set = consult(view, declarers.sets[item->declarer]);

		for (; item->next < set->count; item->next++) {
			item->values = &set->list[item->next];
			item->prefix = value_item_length(pattern, item->values->name);
			/* disk.percent is a value of its own, and no disk. */
			if (item->prefix == 0 || spells_out(set, item->values->name))
				continue;
			for (item->count = 0; item->next < set->count &&
					      value_is_of_item(set->list[item->next].name,
							       item->values->name, item->prefix);
			     item->next++)
				item->count++;
			return true;
		}
	}
	return false;
}

const char *item_key(const struct item *item, const char *pattern, char key[VALUE_NAME_BYTES])
{
	size_t start = strcspn(pattern, "*");

	snprintf(key, VALUE_NAME_BYTES, "%.*s", (int)(item->prefix - start),
		 item->values->name + start);
	return key;
}

const struct value *item_get(const struct item *item, const char *field)
{
	for (size_t i = 0; i < item->count; i++) {
		if (strcmp(item->values[i].name + item->prefix, field) == 0)
			return &item->values[i];
	}
	return NULL;
}
