/* quota.h: limits the memory that clients can make the daemon hold. Each client has a quota, and
 * all quotas draw on one budget. */
#ifndef DAEMON_PROCESS_QUOTA_H
#define DAEMON_PROCESS_QUOTA_H

#include <stddef.h>

#include "common/util.h"

#define CLIENT_MEMORY_MAX_MIB 8

/* An allocation is refused if it would fill more than its share of the budget. */
enum share {
	SHARE_SPARE,   /* a half, for buffers whose content can be dropped or can wait */
	SHARE_LARGE,   /* three quarters, for ordinary clients */
	SHARE_SMALL,   /* fifteen sixteenths, for clients that hold little */
	SHARE_CONTROL, /* the whole budget, for the control socket */
	SHARE_ANY,     /* no limit, for memory that was admitted earlier */
};

struct budget {
	size_t limit, used;
	size_t excess;	/* bytes admitted under a higher limit; small shares ignore them */
	char error[96]; /* the reply to send when the budget is spent */
};

/* A quota without a budget, such as a zeroed one, is limited only by CLIENT_MEMORY_MAX_MIB. */
struct quota {
	struct budget *budget;
	enum share share;
	size_t small_bytes; /* Up to this size, the quota has at least SHARE_SMALL. */
	size_t bytes;
	const char *error; /* the reason for the last refusal, worded as a reply */
};

static inline struct quota quota_make(struct budget *budget, enum share share, size_t small_bytes)
{
	return (struct quota){ budget, share, .small_bytes = small_bytes };
}

/* Call budget_accept_use() after loading the state file, which may hold more than the limit now
 * admits. Both functions warn if that much is in use. */
void budget_set_limit(struct budget *budget, int mib);
void budget_accept_use(struct budget *budget);

bool budget_has_room(const struct budget *budget, size_t bytes, enum share share);

/* These return what the heap spends on an allocation: by its size, or by its block (NULL is 0). */
size_t heap_bytes(size_t bytes);
size_t heap_block_bytes(void *memory);

/* True if the quota may grow by this many bytes. Otherwise sets the quota's error. */
bool quota_admits(struct quota *quota, size_t bytes);

/* Both replace a charge of old_bytes by new_bytes. quota_change() may refuse, and returns false. */
void quota_force(struct quota *quota, size_t old_bytes, size_t new_bytes);
bool quota_change(struct quota *quota, size_t old_bytes, size_t new_bytes);

/* Returns the bytes charged to all quotas that have a budget. */
size_t quotas_total_bytes(void);

/* Allocates zeroed memory and charges the quota for it. Otherwise sets its error and returns NULL.
 */
void *quota_allocate(struct quota *quota, size_t bytes);
void quota_release(struct quota *quota, size_t bytes, void *memory);

/* Replaces *string with a copy of text; either may be NULL. Returns 0, -EDQUOT or -ENOMEM. */
int quota_set_string(struct quota *quota, char **string, const char *text);

#endif
