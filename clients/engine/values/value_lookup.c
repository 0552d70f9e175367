#include "clients/engine/values/value_lookup.h"

#include <stdio.h>
#include <stdlib.h>

#include "common/text.h"

/* A pattern may be in any of this many entries of the cache. */
#define WAYS 4

static bool spells_out(const struct value_set *set, const char *name)
{
	const char *const *declared = set->names;

	while (*declared && strcmp(*declared, name) != 0)
		declared++;
	return *declared;
}

static struct declarers search(const struct value_lookup *lookup, const char *pattern)
{
	struct declarers found = { 0 };
	bool spelt_out = false;

	for (size_t i = 0; i < lookup->count; i++) {
		if (!value_set_declares(&lookup->sets[i], pattern))
			continue;
		if (found.count == 0 || (!spelt_out && spells_out(&lookup->sets[i], pattern))) {
			found.owner = (uint8_t)i;
			spelt_out = spells_out(&lookup->sets[i], pattern);
		}
		found.sets[found.count++] = (uint8_t)i;
	}
	return found;
}

static struct declarers look_up(const struct value_lookup *lookup, const char *pattern)
{
	if (!lookup->cache)
		return search(lookup, pattern);

	uint64_t first = text_hash(pattern) % LOOKUP_CACHE_ENTRIES;
	struct lookup_entry *entry = NULL;

	for (unsigned way = 0; way < WAYS && (!entry || entry->pattern); way++) {
		entry = &lookup->cache->entries[(first + way) % LOOKUP_CACHE_ENTRIES];
		if (entry->pattern && strcmp(entry->pattern, pattern) == 0)
			return entry->declarers;
	}
	free(entry->pattern);
	*entry = (struct lookup_entry){ strdup(pattern), search(lookup, pattern) };
	return entry->declarers;
}

void lookup_cache_free(struct lookup_cache *cache)
{
	for (size_t i = 0; i < LOOKUP_CACHE_ENTRIES; i++)
		free(cache->entries[i].pattern);
}

void lookup_mark_sets(const struct value_lookup *lookup, const char *pattern,
		      bool flags[VALUE_SETS_MAX])
{
	struct declarers declarers = look_up(lookup, pattern);

	for (size_t i = 0; i < declarers.count; i++)
		flags[declarers.sets[i]] |=
			declarers.sets[i] == declarers.owner || strchr(pattern, '*');
}

const struct value_set *lookup_set(const struct value_lookup *lookup, const char *name)
{
	struct declarers declarers = look_up(lookup, name);

	return declarers.count ? &lookup->sets[declarers.owner] : NULL;
}

const struct value *lookup_value(const struct value_lookup *lookup, const char *name)
{
	const struct value_set *set = lookup_set(lookup, name);

	return set ? value_set_find(set, name) : NULL;
}

bool lookup_next_item(const struct value_lookup *lookup, const char *pattern,
		      struct value_item *item)
{
	struct declarers declarers = look_up(lookup, pattern);

	for (; item->declarer < declarers.count; item->declarer++, item->next = 0) {
		const struct value_set *set = &lookup->sets[declarers.sets[item->declarer]];

		for (; item->next < set->count; item->next++) {
			item->values = &set->list[item->next];
			item->prefix = value_item_length(pattern, item->values->name);
			/* disk.percent matches disk.*, but it is not a disk called "percent". */
			if (item->prefix == 0 || spells_out(set, item->values->name))
				continue;
			for (item->count = 0; item->next < set->count &&
					      value_is_of_item(set->list[item->next].name,
							       item->values->name, item->prefix);
			     item->next++)
				item->count++;
			if (!set->pooled || item_get(item, ".name"))
				return true;
			item->next--;
		}
	}
	return false;
}

const char *item_key(const struct value_item *item, const char *pattern, char key[VALUE_NAME_BYTES])
{
	size_t start = strcspn(pattern, "*");

	snprintf(key, VALUE_NAME_BYTES, "%.*s", (int)(item->prefix - start),
		 item->values->name + start);
	return key;
}

const struct value *item_get(const struct value_item *item, const char *field)
{
	for (size_t i = 0; i < item->count; i++) {
		if (strcmp(item->values[i].name + item->prefix, field) == 0)
			return &item->values[i];
	}
	return NULL;
}

double item_number(const struct value_item *item, const char *field)
{
	return number_of(item_get(item, field));
}

const char *item_text(const struct value_item *item, const char *field)
{
	return text_of(item_get(item, field));
}
