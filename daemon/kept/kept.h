/* kept.h: screens that the daemon keeps by name, with no client behind them.
 *
 * Each belongs to a display, its home. While that is missing or a mirror, the screen is a guest
 * elsewhere, where it gives way to one of the same name that is at home. Those of the implicit
 * display pass to the first one that the configuration names. */
#ifndef DAEMON_KEPT_KEPT_H
#define DAEMON_KEPT_KEPT_H

#include "daemon/display/display_table.h"
#include "daemon/kept/state_file.h"
#include "protocol/kept_spec.h"

#define KEPT_SCREENS_MAX 256
#define KEPT_AUTHOR_BYTES 72
#define PRINTED_NAME_BYTES 160 /* of any name in the status */

struct kept_screen {
	TAILQ_ENTRY(kept_screen) entry;
	char home[SECTION_NAME_MAX + 1];
	bool implicit;			/* its home is the implicit display */
	char author[KEPT_AUTHOR_BYTES]; /* the host that last set it; empty if unknown */
	struct scheduler *scheduler;
	struct quota quota;
	struct screen *screen; /* which has its name */
	int64_t expiry_ns;     /* NEVER without a time to live */
	char *options;	       /* as they were given, quoted, which is what is stored */
};

struct kept_screens {
	const struct display_table *table;
	struct budget *budget;
	struct state_file file;
	TAILQ_HEAD(kept_list, kept_screen) list;
	int count;
	int64_t saved_ns;
	struct timer expiry, save, finish;
};

/* Loads what an earlier run stored; the seats must be there. NULL without memory. */
struct kept_screens *kept_screens_create(struct event_base *base, const struct display_table *table,
					 struct budget *budget, const char *path);
/* Stores what has not been stored yet. */
void kept_screens_destroy(struct kept_screens *all);

/* After a reload, while the old displays still exist. */
void kept_screens_relocate(struct kept_screens *all);

/* Makes the record's screen, with the words as its options, in place of old unless that is NULL.
 * It expires by the record's time at the latest. Returns NULL, or the error to reply with, and then
 * nothing has changed. */
const char *kept_set(struct kept_screens *all, struct kept_screen *old,
		     const struct state_record *record, int argc, char *const *argv,
		     enum share share);

/* The next after "after", or the first for NULL, of those by this name that the scheduler may show:
 * the one that is at home, or else its guests. */
struct kept_screen *kept_next_named(const struct kept_screens *all,
				    const struct scheduler *scheduler, const char *name,
				    const struct kept_screen *after);

/* Among those with the scheduler, or for NULL those of the home, guests last: the one of this name,
 * or else one whose name is printed like this. */
struct kept_screen *kept_find_shown(const struct kept_screens *all,
				    const struct scheduler *scheduler, const char *home,
				    const char *name);

/* NULL for a screen that is not a kept one. */
const struct kept_screen *kept_of_screen(const struct kept_screens *all,
					 const struct screen *screen);

/* A guest that gave way to it is shown again. */
void kept_remove(struct kept_screens *all, struct kept_screen *kept);

#endif
