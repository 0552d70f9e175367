#include "daemon/screens/key_set.h"

#include <errno.h>
#include <string.h>

static size_t key_bytes(const char *name)
{
	return sizeof(struct held_key) + strlen(name) + 1;
}

const struct held_key *key_set_find(const struct key_set *set, const char *name)
{
	const struct held_key *key = set->first;

	while (key && strcmp(key->name, name) != 0)
		key = key->next;
	return key;
}

int key_set_add(struct key_set *set, struct quota *quota, const char *name, bool exclusive)
{
	struct held_key *key = (struct held_key *)key_set_find(set, name);
	void *memory;

	if (key) {
		key->extra_holds++;
		return 0;
	}
	if (set->count == KEYS_HELD_MAX)
		return -ENOSPC;

	int err = quota_allocate(quota, key_bytes(name), &memory);
	if (err < 0)
		return err;

	key = memory;
	key->next = set->first;
	key->exclusive = exclusive;
	memcpy(key->name, name, strlen(name) + 1);
	set->first = key;
	set->count++;
	return 0;
}

static void unlink_key(struct key_set *set, struct quota *quota, struct held_key **link)
{
	struct held_key *key = *link;

	*link = key->next;
	set->count--;
	quota_release(quota, key_bytes(key->name), key);
}

bool key_set_remove(struct key_set *set, struct quota *quota, const char *name)
{
	for (struct held_key **link = &set->first; *link; link = &(*link)->next) {
		if (strcmp((*link)->name, name) != 0)
			continue;
		if ((*link)->extra_holds > 0)
			(*link)->extra_holds--;
		else
			unlink_key(set, quota, link);
		return true;
	}
	return false;
}

void key_set_clear(struct key_set *set, struct quota *quota)
{
	while (set->first)
		unlink_key(set, quota, &set->first);
}
