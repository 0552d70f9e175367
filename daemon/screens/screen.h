/* screen.h: one screen of a client's or of the daemon's, with its widgets or card. */
#ifndef DAEMON_SCREENS_SCREEN_H
#define DAEMON_SCREENS_SCREEN_H

#include "backends/font/typeface.h"
#include "common/clock.h"
#include "daemon/screens/card.h"
#include "daemon/screens/owner.h"
#include "daemon/screens/ranking.h"
#include "daemon/screens/widget.h"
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
	bool burns_in;
	bool no_glyphs;
	bool lcdd;	    /* The display's encoding is TEXT_LCDD. */
	int title_slowness; /* a title's ticks per step; TITLE_SPEED_MAX stops it */
};

/* The state of pager.h. Its times are ages of the screen. A cycle through the pages starts with
 * each turn, and whenever the card's text changes. */
struct pager {
	int page; /* from 0; a display with fewer pages wraps round */
	int pages;
	const struct surface *most_pages_on; /* only compared, never dereferenced */
	int64_t cycle_start_ns, page_start_ns;
	int64_t extra_ns;	/* the time that this page gets beyond the usual */
	int64_t cycle_extra_ns; /* the sum of such delays in this cycle */
};

TAILQ_HEAD(screen_list, screen);

/* A screen has a clock of its own, its "age", which runs only while it is
 * shown. Scrolling and the timeout go by it. */
struct screen {
	TAILQ_ENTRY(screen) in_owner, in_rotation;
	struct owner *owner; /* NULL for the daemon's own screens */
	struct quota *quota;
	const struct surface *surface;
	struct screen_spec spec;
	struct id_node by_id; /* in its owner's index */
	struct card *card;    /* may be NULL; widgets are drawn over the card */
	struct pager pager;
	struct widget_tree widgets;
	uint32_t secret;     /* a character at the cursor that only the glass may show, or 0 */
	struct key_set keys; /* the keys that the screen gets while it is shown */

	int64_t created_ns;
	int64_t ready_ns;     /* when the client counts as having finished building it */
	int64_t serial;	      /* the screen's place in the rotation */
	int64_t alert_serial; /* its place among the cards of class alert, or 0 */
	struct ranked ranked;
	bool ready;		/* The screen is built, and takes part in the rotation. */
	bool drawn;		/* The screen has been rendered at least once. */
	int64_t shown_since_ns; /* NEVER while not shown */
	int64_t earlier_age_ns;
	int held_page;			/* the page set by card_page, from 1; 0 while pages turn */
	int64_t reworded_age_ns;	/* the age when the card's text or title last changed */
	int64_t turn_age_ns;		/* the age when the latest turn began */
	bool interrupted;		/* A higher class cut the latest turn short. */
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
