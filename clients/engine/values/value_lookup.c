#include "clients/engine/values/value_lookup.h"

#include <stdio.h>
#include <stdlib.h>

#include "common/text.h"

/* A kind may be in any of this many entries of the cache. */
#define WAYS 4

static bool spells_out(const struct value_set *set, const char *name)
{
	const char *const *declared = set->names;

	while (*declared && strcmp(*declared, name) != 0)
		declared++;
	return *declared;
}

/* Returns the sets that declare any name with this first part. */
static struct declarers search_kind(const struct value_lookup *lookup, const char *kind)
{
	struct declarers found = { 0 };
	size_t length = strlen(kind);

	for (size_t i = 0; i < lookup->count; i++) {
		const char *const *name = lookup->sets[i].names;

		while (*name && **name != '*' && *kind != '*' &&
		       !value_is_of_item(*name, kind, length))
			name++;
		if (*name)
			found.sets[found.count++] = (uint8_t)i;
	}
	return found;
}

/* The cache goes by a name's first part, so that all items of a list share one entry. */
static struct declarers look_up_kind(const struct value_lookup *lookup, const char *pattern)
{
	char kind[VALUE_NAME_BYTES];
	struct lookup_entry *entry = NULL;

	*(char *)mempcpy(kind, pattern,
			 (size_t)min64((int64_t)strcspn(pattern, "."), sizeof(kind) - 1)) = '\0';
	if (!lookup->cache)
		return search_kind(lookup, kind);

	uint64_t first = text_hash(kind) % LOOKUP_CACHE_ENTRIES;
	for (unsigned way = 0; way < WAYS && (!entry || entry->kind); way++) {
		entry = &lookup->cache->entries[(first + way) % LOOKUP_CACHE_ENTRIES];
		if (entry->kind && strcmp(entry->kind, kind) == 0)
			return entry->declarers;
	}
	free(entry->kind);
	*entry = (struct lookup_entry){ strdup(kind), search_kind(lookup, kind) };
	return entry->declarers;
}

static struct declarers look_up(const struct value_lookup *lookup, const char *pattern)
{
	struct declarers found = look_up_kind(lookup, pattern);
	size_t candidates = found.count;

	found.count = 0;
	for (size_t i = 0; i < candidates; i++) {
		const struct value_set *set = &lookup->sets[found.sets[i]];

		if (!value_set_declares(set, pattern))
			continue;
		if (found.count == 0 ||
		    (spells_out(set, pattern) && !spells_out(&lookup->sets[found.owner], pattern)))
			found.owner = found.sets[i];
		found.sets[found.count++] = found.sets[i];
	}
	return found;
}

void lookup_cache_free(struct lookup_cache *cache)
{
	for (size_t i = 0; i < LOOKUP_CACHE_ENTRIES; i++)
		free(cache->entries[i].kind);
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
