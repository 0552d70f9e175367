/* key_tally.h: how many of a display's clients hold each key. */
#ifndef DAEMON_SCREENS_KEY_TALLY_H
#define DAEMON_SCREENS_KEY_TALLY_H

#include <stdbool.h>

/* Start from a zeroed one. It holds memory only while it is not empty. */
struct key_tally {
	void *root;
};

/* by is 1 or -1. Without memory a hold is not counted. */
void key_tally_count(struct key_tally *tally, const char *name, bool exclusive, int by);

/* True if the key is held and either that hold or the wanted one is exclusive. */
bool key_tally_conflicts(const struct key_tally *tally, const char *name, bool exclusive);

#endif
