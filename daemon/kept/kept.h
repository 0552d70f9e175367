/* kept.h: screens that the daemon keeps by name, with no client behind them. */
#ifndef DAEMON_KEPT_KEPT_H
#define DAEMON_KEPT_KEPT_H

#include "daemon/menu/seat.h"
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
	const struct seats *seats;
	char path[DEVICE_PATH_MAX]; /* of the state file; empty for none */
	TAILQ_HEAD(kept_list, kept_screen) list;
	int count;
	int64_t saved_ns;
	bool failing; /* the last save did */
	struct timer expiry, save;
};

/* Loads what an earlier run stored; the seats must be there. NULL without memory. */
struct kept_screens *kept_screens_create(struct event_base *base, const struct seats *seats,
					 const char *path);
/* Stores what has not been stored yet. */
void kept_screens_destroy(struct kept_screens *all);

/* Makes or replaces a kept screen, which expires after most_ns at the latest. Returns
 * NULL, or the error to reply with, and then nothing has changed. */
const char *kept_set(struct kept_screens *all, struct scheduler *scheduler, const char *name,
		     int argc, char *const *argv, int64_t most_ns);

struct kept_screen *kept_find(const struct kept_screens *all, const struct scheduler *scheduler,
			      const char *name);
void kept_remove(struct kept_screens *all, struct kept_screen *kept);

/* After a reload, while the old displays still exist. */
void kept_screens_relocate(struct kept_screens *all);

#endif
