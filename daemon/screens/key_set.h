/* key_set.h: the keys that a client or a screen has asked for. */
#ifndef DAEMON_SCREENS_KEY_SET_H
#define DAEMON_SCREENS_KEY_SET_H

#include "daemon/process/quota.h"

#define KEYS_HELD_MAX 256

struct held_key {
	struct held_key *next;
	bool exclusive;
	unsigned extra_holds;
	char name[];
};

/* Start from a zeroed one. */
struct key_set {
	struct held_key *first;
	int count;
};

/* A key that is added twice has to be removed twice. Returns 0, -ENOSPC, -EDQUOT or -ENOMEM. */
int key_set_add(struct key_set *set, struct quota *quota, const char *name, bool exclusive);

/* Returns false if it was not held. */
bool key_set_remove(struct key_set *set, struct quota *quota, const char *name);
void key_set_clear(struct key_set *set, struct quota *quota);
const struct held_key *key_set_find(const struct key_set *set, const char *name);

#endif
