/* key_set.h: the keys that a client or a screen has reserved.
 *
 * Names match in any case. A set may still hold two spellings of a name, such as "a" and "A", for a
 * client that tells those apart. The exact spelling is then found first. */
#ifndef DAEMON_SCREENS_KEY_SET_H
#define DAEMON_SCREENS_KEY_SET_H

#include "daemon/process/quota.h"
#include "daemon/screens/id_index.h"

#define RESERVED_KEYS_MAX 256

struct reserved_key {
	struct id_node in_index;
	bool exclusive;
	unsigned duplicates;
	char name[];
};

/* Counts the reservations of each key over several sets. A zeroed tally is empty. */
struct key_tally {
	void *root;
};

/* A zeroed set is empty. */
struct key_set {
	struct id_index by_name;
	struct key_tally *tally; /* the tally that counts these keys, or NULL */
};

/* A key that is added twice has to be removed twice. Returns 0, -ENOSPC, -EDQUOT or -ENOMEM. */
int key_set_add(struct key_set *set, struct quota *quota, const char *name, bool exclusive);

/* Returns false if the key was not in the set. */
bool key_set_remove(struct key_set *set, struct quota *quota, const char *name);

/* Moves the counts of the set's keys to another tally, or to none if tally is NULL. */
void key_set_join(struct key_set *set, struct key_tally *tally);
void key_set_clear(struct key_set *set, struct quota *quota);
const struct reserved_key *key_set_find(const struct key_set *set, const char *name);

/* True if the key is reserved already, and either that reservation or the new one is exclusive. */
bool key_tally_conflicts(const struct key_tally *tally, const char *name, bool exclusive);

#endif
