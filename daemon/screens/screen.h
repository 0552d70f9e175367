/* screen.h: one screen of a client's or of the daemon's, with its widgets or card. */
#ifndef DAEMON_SCREENS_SCREEN_H
#define DAEMON_SCREENS_SCREEN_H

#include "backends/font/typeface.h"
#include "backends/module.h"
#include "common/clock.h"
#include "daemon/screens/card.h"
#include "daemon/screens/owner.h"
#include "daemon/screens/ranking.h"
#include "daemon/screens/widget.h"
#include "protocol/alert_spec.h"
#include "protocol/screen_spec.h"

#define SCREEN_NAME_MAX 100

/* What a screen needs to know of a display that it is drawn on. */
struct surface {
	int cols, rows;
	int64_t step_ns;	 /* the shortest animation step */
	const struct grid *grid; /* NULL on a character module, which ignores the next two */
	struct unifont *unifont;
	int64_t shift_ns;
	int width, height; /* of a graphic module, in dots */
	const struct module *module;
	struct smooth_fonts *fonts;  /* NULL unless cards are drawn in colour */
	const char *acknowledge_key; /* for an alert's footer, or NULL */
	bool burns_in;
	bool no_glyphs;
	bool lcdd;	    /* The display's encoding is TEXT_LCDD. */
	int title_slowness; /* a title's ticks per step; TITLE_SPEED_MAX stops it */
};

/* The state of pager.h. Its times are ages of the screen. A pass shows each page once. */
struct pager {
	int page; /* from 0; a display with fewer pages wraps round */
	int pages;
	const struct surface *most_pages_on;  /* only compared, never dereferenced */
	int64_t turn_age_ns, reworded_age_ns; /* the screen's, as the pager last saw them */
	int64_t page_start_ns;
	int64_t extra_ns; /* the time that this page gets beyond the usual */
	int64_t read_ns;  /* when the turn's first pass ended, or 0 */
	bool restarted;	  /* This pass has gone back to its first page once. */
};

/* A group is the screens that take turns with one another. Each enum priority is a group, and these
 * two follow. */
enum {
	GROUP_ALERTS = PRIORITY_MENU + 1,
	GROUP_NOTIFICATIONS,
	GROUPS,
};

/* The state of attention.h for a card of class alert. */
struct alert {
	struct alert_spec spec;
	bool stands;  /* The screen is an alert. The members below are zero otherwise. */
	bool changed; /* Its name or its text may have changed since the last update. */
	bool is_new;  /* It has yet to come to the front. */
	bool acknowledged;
	bool confirming;	  /* It stays for a moment, to say that it has been acknowledged. */
	uint64_t identity, state; /* hashes of who it is, and of what it says */
	int64_t raised_ns, front_since_ns;
	/* These three are valid while it is shown. The place counts from 1. */
	int place, count;
	bool in_front;
};

TAILQ_HEAD(screen_list, screen);

/* A screen has a clock of its own, its "age", which runs only while it is
 * shown. Scrolling and the timeout go by it. */
struct screen {
	TAILQ_ENTRY(screen) in_owner, in_rotation, in_alerts;
	struct owner *owner; /* NULL for the daemon's own screens */
	/* The screen's time is up, and whoever made it has to remove it. */
	void (*expire)(void *context, struct screen *screen);
	void *expire_context;
	struct quota *quota;
	const struct surface *surface;
	struct screen_spec spec;
	struct id_node by_id; /* in its owner's index */
	struct card *card;    /* may be NULL; widgets are drawn over the card */
	struct pager pager;
	struct alert alert;
	bool persistent; /* The screen is to outlast a reboot. */
	bool is_notification;
	int64_t ttl_ns; /* a kept screen's -ttl, or 0 */
	struct widget_tree widgets;
	uint32_t secret;     /* a character at the cursor that only the glass may show, or 0 */
	struct key_set keys; /* the keys that the screen gets while it is shown */

	int64_t created_ns;
	int64_t ready_ns;      /* when the client counts as having finished building it */
	int64_t serial;	       /* the screen's place in the rotation */
	int group;	       /* as the rotation has counted it; hidden while it is being built */
	uint64_t settled_debt; /* It is owed no turn while this equals its round's debt. */
	bool counted_as_card;
	struct ranked ranked;
	bool ready;		/* The screen is built, and takes part in the rotation. */
	bool drawn;		/* The screen has been rendered at least once. */
	int64_t shown_since_ns; /* NEVER while not shown */
	int64_t earlier_age_ns;
	int held_page;			/* the page set by card_page, from 1; 0 while pages turn */
	int64_t reworded_age_ns;	/* the age when the card's text or title last changed */
	int64_t turn_age_ns;		/* the age when the latest turn began */
	int64_t expiry_age_ns;		/* NEVER without a timeout */
	char name[SCREEN_NAME_MAX + 1]; /* for the status; a longer name is cut */
	char id[];
};

/* The quota and the surface must outlive the screen. Returns NULL if the quota refuses. */
struct screen *screen_create(const char *id, const struct surface *surface, struct quota *quota,
			     int64_t now_ns);
void screen_destroy(struct screen *screen);

/* Moves the screen to another display, whose size it takes unless its client has set a size. */
void screen_set_surface(struct screen *screen, const struct surface *surface);

/* Applies one option of screen_set. Returns NULL, or the error to reply with. */
const char *screen_set_option(struct screen *screen, enum screen_option option, const char *value,
			      int64_t now_ns);

/* Returns the group that the screen belongs in once it is built. */
int screen_group(const struct screen *screen);

/* True if the screen is drawn as a warning. */
bool screen_warns(const struct screen *screen);

/* True if the screen keeps a display's light up while it is shown. */
bool screen_wakes(const struct screen *screen);

/* Notes that the client is still building the screen, which delays its first showing a little. */
void screen_note_building(struct screen *screen, int64_t now_ns);

/* Returns when a screen that has been chosen for the first time may be drawn. Some clients fill a
 * screen in only after they have been sent "listen". */
int64_t screen_first_draw_ns(const struct screen *screen);

void screen_set_shown(struct screen *screen, bool shown, int64_t now_ns);
int64_t screen_age_ns(const struct screen *screen, int64_t now_ns);

/* Returns when the screen will reach this age. Returns NEVER for an age of NEVER, and for a screen
 * that is not shown: a screen that has just lost its turn may still be drawn once more. */
int64_t screen_time_at_age(const struct screen *screen, int64_t age_ns);

#endif
