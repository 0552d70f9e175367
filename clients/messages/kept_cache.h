/* kept_cache.h: the kept screens that a bridge has put up, so that it can limit them, move them and
 * put them up again. */
#ifndef CLIENTS_MESSAGES_KEPT_CACHE_H
#define CLIENTS_MESSAGES_KEPT_CACHE_H

#include "clients/common/uplink.h"
#include "clients/connection/status.h"
#include "clients/messages/message.h"
#include "protocol/kept_spec.h"

#define POSTINGS_MAX 64

struct posting {
	char name[KEPT_NAME_MAX + 1];	   /* empty for a free one */
	char *options;			   /* NULL while it is still to be removed */
	char display[DISPLAY_NAME_BYTES];  /* as the message had it */
	char shown_on[DISPLAY_NAME_BYTES]; /* where the daemon was last given it, or empty */
	int64_t ttl_ns, posted_ns;
	bool unsent; /* the daemon has yet to hear of it */
	bool gone;   /* it has been cleared, and is remembered only so that a replay is known */
};

/* Set the first two members and zero the rest. The functions return 0 or a negative errno, with the
 * cause in the remote's error: -EINVAL for a bad name, -ENOSPC at the limit, or as remote.h's.
 * While the uplink is down they only remember. */
struct postings {
	struct uplink *uplink;
	size_t most; /* up to POSTINGS_MAX */
	struct posting list[POSTINGS_MAX];
};

int postings_put(struct postings *all, const char *name, const struct message *message);

/* From the display that is named, or else the one that it was put on, or else the first that has
 * it. Returns 1 if it was not there. */
int postings_remove(struct postings *all, const char *name, const char *display);

/* When all are in use: the name of the one that ends first, unless a new one with this time to live
 * would end sooner still. */
const char *postings_ending_first(const struct postings *all, int64_t ttl_ns);

/* True if that is what was last put under the name. */
bool postings_have(struct postings *all, const char *name, const struct message *message);

/* Notes which of them somebody else has cleared. */
void postings_review(struct postings *all, const struct status *status);

/* For a new connection. Tells of each that the daemon refuses, and is as remote.h's functions. */
int postings_restore(struct postings *all,
		     void (*refused)(void *context, const char *name, const char *error),
		     void *context);

void postings_free(struct postings *all);

char *message_encode(const struct message *message);
int message_send(struct remote *remote, const char *name, const char *display, const char *options,
		 int64_t ttl_ns);

#endif
