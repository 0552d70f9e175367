/* kept.h: screens that the daemon keeps by name, with no client behind them. */
#ifndef DAEMON_KEPT_KEPT_H
#define DAEMON_KEPT_KEPT_H

#include "daemon/display/scheduler.h"
#include "protocol/kept_spec.h"

#define NOTES_MAX 256

struct note {
	TAILQ_ENTRY(note) entry;
	struct stage *stage;
	struct quota quota;
	struct screen *screen; /* its name is the note's */
	int64_t expiry_ns;     /* NEVER without a time to live */
	char *options;	       /* as they were given, quoted, which is what is stored */
};

struct notes {
	struct server *server;
	TAILQ_HEAD(note_list, note) list;
	int count;
	int64_t saved_ns;
	bool failing; /* the last save did */
	struct timer expiry, save;
};

/* Loads what an earlier run stored; the server must have its stages. NULL without memory. */
struct notes *notes_create(struct server *server);
/* Stores what has not been stored yet. */
void notes_destroy(struct notes *notes);

/* Makes or replaces a note, which expires after most_ns at the latest. Returns
 * NULL, or the error to reply with, and then nothing has changed. */
const char *notes_set(struct notes *notes, struct stage *stage, const char *name, int argc,
		      char *const *argv, int64_t most_ns);

struct note *notes_find(const struct notes *notes, const struct stage *stage, const char *name);
void notes_remove(struct notes *notes, struct note *note);

/* Lays the note out afresh on a stage, which may be another one. */
void notes_place(struct note *note, struct stage *stage);

#endif
