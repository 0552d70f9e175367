#include "daemon/screens/key_set.h"

#include <errno.h>
#include <string.h>

#define TALLY_BYTES 64

static size_t key_bytes(const char *name)
{
	return sizeof(struct reserved_key) + strlen(name) + 1;
}

/* What a tally may take for it. */
static size_t tally_bytes(const char *name)
{
	return heap_bytes(strlen(name) + TALLY_BYTES);
}

static void count(const struct key_set *set, const struct reserved_key *key, int by)
{
	if (set->tally)
		key_tally_count(set->tally, key->name, key->exclusive, by);
}

static void count_all(const struct key_set *set, int by)
{
	for (size_t i = 0; i < set->by_name.size; i++) {
		for (const struct id_node *node = set->by_name.buckets[i]; node; node = node->next)
			count(set, node->object, by);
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
	return id_index_find(&set->by_name, name, NULL);
}

int key_set_add(struct key_set *set, struct quota *quota, const char *name, bool exclusive)
{
	struct reserved_key *key = id_index_find(&set->by_name, name, NULL);
	size_t index_bytes = id_index_bytes(&set->by_name);
	void *memory;

	if (key) {
		key->duplicates++;
		return 0;
	}
	if (set->by_name.count == RESERVED_KEYS_MAX)
		return -ENOSPC;

	int err = quota_allocate(quota, key_bytes(name), &memory);
	if (err < 0)
		return err;

	key = memory;

	key->exclusive = exclusive;
	memcpy(key->name, name, strlen(name) + 1);
	if (!id_index_add(&set->by_name, &key->in_index, key->name, key)) {
		quota_release(quota, key_bytes(name), key);
		return -ENOMEM;
	}
	quota_force(quota, index_bytes, id_index_bytes(&set->by_name) + tally_bytes(name));
	count(set, key, 1);
	return 0;
}

static void release(struct key_set *set, struct quota *quota, struct reserved_key *key)
{
	size_t index_bytes = id_index_bytes(&set->by_name);

	id_index_remove(&set->by_name, &key->in_index);
	count(set, key, -1);
	quota_force(quota, index_bytes + tally_bytes(key->name), id_index_bytes(&set->by_name));
	quota_release(quota, key_bytes(key->name), key);
}

bool key_set_remove(struct key_set *set, struct quota *quota, const char *name)
{
	struct reserved_key *key = id_index_find(&set->by_name, name, NULL);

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
