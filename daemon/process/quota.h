/* quota.h: the limits on what one client, and all together, can make the daemon hold. */
#ifndef DAEMON_PROCESS_QUOTA_H
#define DAEMON_PROCESS_QUOTA_H

#include <stddef.h>

#include "common/util.h"

#define CLIENT_MEMORY_MAX_MIB 8

/* How full the budget may be for something to grow. */
enum share {
	SHARE_SPARE,   /* a half: for what can be dropped or can wait */
	SHARE_LARGE,   /* three quarters */
	SHARE_SMALL,   /* all but a sixteenth */
	SHARE_CONTROL, /* all */
	SHARE_ANY,     /* for what has been admitted already */
};

struct budget {
	size_t limit, used;
	size_t excess;	/* admitted under a higher limit; it takes no room from the small */
	char error[96]; /* what to reply when it is spent */
};

/* A zeroed one has no budget. */
struct quota {
	struct budget *budget;
	enum share share;
	size_t small_bytes; /* up to this it has at least SHARE_SMALL */
	size_t bytes;
	const char *error; /* why it last refused, as a reply */
};

/* The second is for after what an earlier run admitted has been loaded. Both warn if more is in use
 * than would now be admitted. */
void budget_set_limit(struct budget *budget, int mib);
void budget_accept_use(struct budget *budget);

bool budget_has_room(const struct budget *budget, size_t bytes, enum share share);

/* What an allocation takes from the heap. */
size_t heap_bytes(size_t bytes);
size_t heap_block_bytes(void *memory);

/* Whether it may grow by so much. */
bool quota_admits(struct quota *quota, size_t bytes);

/* Each swaps a charge of old_bytes for one of new_bytes; the second only if the growth is admitted.
 */
void quota_force(struct quota *quota, size_t old_bytes, size_t new_bytes);
bool quota_change(struct quota *quota, size_t old_bytes, size_t new_bytes);

/* What all that have a budget are charged. */
size_t quotas_total_bytes(void);

/* Gives zeroed memory and charges for it. Returns 0, -EDQUOT or -ENOMEM. */
int quota_allocate(struct quota *quota, size_t bytes, void **memory);
void quota_release(struct quota *quota, size_t bytes, void *memory);

/* Replaces a string, which may be NULL, with a copy of text, or with NULL. Fails as above. */
int quota_set_string(struct quota *quota, char **string, const char *text);

#endif
