#include "daemon/screens/key_set.h"

#include <errno.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define TALLY_BYTES 64

struct key_count {
	const char *name; /* stored directly after this struct */
	int total, exclusive;
};

static int compare_counts(const void *a, const void *b)
{
	return strcasecmp(((const struct key_count *)a)->name, ((const struct key_count *)b)->name);
}

static struct key_count *find_count(const struct key_tally *tally, const char *name)
{
	struct key_count **found =
		tfind(&(struct key_count){ .name = name }, &tally->root, compare_counts);

	return found ? *found : NULL;
}

static struct key_count *add_count(struct key_tally *tally, const char *name)
{
	struct key_count *count = malloc(sizeof(*count) + strlen(name) + 1);

	if (!count)
		return NULL;
	*count = (struct key_count){ .name = memcpy(count + 1, name, strlen(name) + 1) };
	if (tsearch(count, &tally->root, compare_counts))
		return count;
	free(count);
	return NULL;
}

/* by is 1 or -1. Without memory, a reservation is not counted. */
static void tally_key(struct key_tally *tally, const struct reserved_key *key, int by)
{
	struct key_count *count = tally ? find_count(tally, key->name) : NULL;

	if (tally && !count && by > 0)
		count = add_count(tally, key->name);
	if (!count)
		return;
	count->total += by;
	count->exclusive += key->exclusive * by;
	if (count->total > 0)
		return;
	tdelete(count, &tally->root, compare_counts);
	free(count);
}

bool key_tally_conflicts(const struct key_tally *tally, const char *name, bool exclusive)
{
	const struct key_count *count = find_count(tally, name);

	return count && (exclusive || count->exclusive > 0);
}

static size_t key_bytes(const char *name)
{
	return sizeof(struct reserved_key) + strlen(name) + 1;
}

/* Returns what a tally may spend on counting a key of this name. */
static size_t tally_bytes(const char *name)
{
	return heap_bytes(strlen(name) + TALLY_BYTES);
}

static void count_all(const struct key_set *set, int by)
{
	for (size_t i = 0; i < set->by_name.size; i++) {
		for (const struct id_node *node = set->by_name.buckets[i]; node; node = node->next)
			tally_key(set->tally, node->object, by);
	}
}

void key_set_join(struct key_set *set, struct key_tally *tally)
{
	count_all(set, -1);
	set->tally = tally;
	count_all(set, 1);
}

const struct reserved_key *key_set_find(const struct key_set *set, const char *name)
{
	return id_index_find_any_case(&set->by_name, name);
}

int key_set_add(struct key_set *set, struct quota *quota, const char *name, bool exclusive)
{
	struct reserved_key *key = id_index_find(&set->by_name, name, NULL);

	if (key) {
		key->duplicates++;
		return 0;
	}
	if (set->by_name.count == RESERVED_KEYS_MAX)
		return -ENOSPC;

	key = quota_allocate(quota, key_bytes(name));
	if (!key)
		return -EDQUOT;
	key->exclusive = exclusive;
	memcpy(key->name, name, strlen(name) + 1);
	if (!id_index_add(&set->by_name, quota, &key->in_index, key->name, key)) {
		quota_release(quota, key_bytes(name), key);
		return -ENOMEM;
	}
	quota_force(quota, 0, tally_bytes(name));
	tally_key(set->tally, key, 1);
	return 0;
}

static void release(struct key_set *set, struct quota *quota, struct reserved_key *key)
{
	id_index_remove(&set->by_name, quota, &key->in_index);
	tally_key(set->tally, key, -1);
	quota_force(quota, tally_bytes(key->name), 0);
	quota_release(quota, key_bytes(key->name), key);
}

bool key_set_remove(struct key_set *set, struct quota *quota, const char *name)
{
	struct reserved_key *key = id_index_find_any_case(&set->by_name, name);

	if (!key)
		return false;
	if (key->duplicates > 0)
		key->duplicates--;
	else
		release(set, quota, key);
	return true;
}

void key_set_clear(struct key_set *set, struct quota *quota)
{
	for (size_t i = 0; i < set->by_name.size; i++) {
		while (set->by_name.count > 0 && set->by_name.buckets[i])
			release(set, quota, set->by_name.buckets[i]->object);
	}
}
