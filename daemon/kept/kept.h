/* kept.h: screens that the daemon keeps by name, with no client behind them. */
#ifndef DAEMON_KEPT_KEPT_H
#define DAEMON_KEPT_KEPT_H

#include "daemon/display/scheduler.h"
#include "protocol/kept_spec.h"

#define KEPT_SCREENS_MAX 256

struct kept_screen {
	TAILQ_ENTRY(kept_screen) entry;
	struct scheduler *scheduler;
	struct quota quota;
	struct screen *screen; /* its name is the kept screen's */
	int64_t expiry_ns;     /* NEVER without a time to live */
	char *options;	       /* as they were given, quoted, which is what is stored */
};

struct kept_screens {
	struct server *server;
	TAILQ_HEAD(kept_list, kept_screen) list;
	int count;
	int64_t saved_ns;
	bool failing; /* the last save did */
	struct timer expiry, save;
};

/* Loads what an earlier run stored; the server must have its schedulers. NULL without memory. */
struct kept_screens *kept_screens_create(struct server *server);
/* Stores what has not been stored yet. */
void kept_screens_destroy(struct kept_screens *kept_screens);

/* Makes or replaces a kept screen, which expires after most_ns at the latest. Returns
 * NULL, or the error to reply with, and then nothing has changed. */
const char *kept_set(struct kept_screens *kept_screens, struct scheduler *scheduler,
		     const char *name, int argc, char *const *argv, int64_t most_ns);

struct kept_screen *kept_find(const struct kept_screens *kept_screens,
			      const struct scheduler *scheduler, const char *name);
void kept_remove(struct kept_screens *kept_screens, struct kept_screen *kept);

/* Lays the kept screen out afresh on a scheduler, which may be another one. */
void kept_place(struct kept_screen *kept, struct scheduler *scheduler);

#endif
