/* kept.h: screens that the daemon keeps by name, with no client behind them. Each belongs to a
 * display, its home. While the home is missing or is a mirror, the screen is a guest on another
 * display, and is hidden if that display has its own screen of the same name. An alert is never
 * hidden. Screens of the implicit display pass to the first display that a configuration names. */
#ifndef DAEMON_KEPT_KEPT_H
#define DAEMON_KEPT_KEPT_H

#include "daemon/display/display_table.h"
#include "daemon/kept/held_image.h"
#include "daemon/kept/saver.h"
#include "protocol/kept_spec.h"

#define KEPT_SCREENS_MAX 256
#define HELD_ALERTS_MAX 1000
/* Images are also saved beside the state file, which is in memory too under systemd. */
#define KEPT_IMAGES_MAX_MIB 32
#define NOTIFICATIONS_MAX 32   /* for each display */
#define PRINTED_NAME_BYTES 160 /* the most that the status prints of any name */

/* Each kind has a limit of its own. */
enum kept_kind {
	KEPT_SCREEN,
	KEPT_HELD_ALERT, /* an alert with an -owner, which the daemon holds for that program */
	KEPT_NOTIFICATION,
};

struct kept_screen {
	TAILQ_ENTRY(kept_screen) entry;
	char home[SECTION_NAME_MAX + 1];
	char mirror[SECTION_NAME_MAX + 1]; /* the last mirror that it was sent to, or empty */
	enum kept_kind kind;
	bool implicit;			/* The home is the implicit display. */
	char author[KEPT_AUTHOR_BYTES]; /* the host that last set it; empty if unknown */
	struct scheduler *scheduler;
	struct quota quota;
	struct screen *screen; /* holds the kept screen's name */
	int64_t expiry_ns;     /* NEVER without a time to live */
	char *options;	       /* the quoted words of note_set, which the state file stores */
	struct held_image colour;
};

struct kept_screens {
	const struct display_table *table;
	struct budget *budget;
	struct saver *saver;
	TAILQ_HEAD(kept_list, kept_screen) list;
	int count;
	struct timer expiry;
};

/* Loads the state files. The table must be filled already. Returns NULL without memory. */
struct kept_screens *kept_screens_create(struct event_base *base, const struct display_table *table,
					 struct budget *budget, const struct saver_setup *saving);
/* Saves any unsaved changes first. */
void kept_screens_destroy(struct kept_screens *all);

/* Moves each screen to its display after a reload. The old displays must still exist. */
void kept_screens_relocate(struct kept_screens *all);

/* Creates the record's screen with argv as its options, or changes old if that is not NULL. The
 * screen expires by the record's time at the latest. Returns NULL, or an error to reply with; after
 * an error nothing has changed. */
const char *kept_set(struct kept_screens *all, struct kept_screen *old,
		     const struct state_record *record, int argc, char *const *argv,
		     enum share share);

/* Steps through the screens of this name that the scheduler may show: its own screen if it has one,
 * or else its guests. Pass NULL as "after" to get the first. Returns NULL at the end. */
struct kept_screen *kept_next_named(const struct kept_screens *all,
				    const struct scheduler *scheduler, const char *name,
				    const struct kept_screen *after);

/* True if the display is the screen's home, or the mirror that the screen was sent to. */
bool kept_was_sent_to(const struct kept_screen *kept, const char *display);

/* Finds a screen by its name, or else by the name that the status prints, or returns NULL. It
 * searches the scheduler's screens, guests last, or those sent to display if scheduler is NULL. */
struct kept_screen *kept_find_shown(const struct kept_screens *all,
				    const struct scheduler *scheduler, const char *display,
				    const char *name);

/* Counts the screens of this kind that the scheduler has, or with NULL those of all schedulers. */
int kept_count(const struct kept_screens *all, enum kept_kind kind,
	       const struct scheduler *scheduler);

/* Returns NULL if the screen is not a kept screen. */
struct kept_screen *kept_of_screen(const struct kept_screens *all, const struct screen *screen);

/* Destroys the kept screen. A guest of the same name that it was hiding is shown again. */
void kept_remove(struct kept_screens *all, struct kept_screen *kept);

#endif
