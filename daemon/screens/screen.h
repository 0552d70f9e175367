/* screen.h: one virtual screen. */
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
	bool lcdd;	    /* its encoding is TEXT_LCDD */
	int title_slowness; /* ticks a step; TITLE_SPEED_MAX for no scrolling */
};

/* For pager.h. Its times are ages of the screen. A run of pages begins with each turn
 * and each new text. */
struct pager {
	int page; /* from 0; a display with fewer goes round */
	int pages;
	const struct surface *most_pages_on; /* which has so many, the most; it is only compared */
	int64_t cycle_start_ns, page_start_ns;
	int64_t extra_ns;	/* of this page beyond its usual time */
	int64_t cycle_extra_ns; /* by which the whole run is late */
};

TAILQ_HEAD(screen_list, screen);

/* A screen has a clock of its own, its "age", which runs only while it is
 * shown. Scrolling and the timeout go by it. */
struct screen {
	TAILQ_ENTRY(screen) in_owner, in_rotation;
	struct owner *owner; /* NULL for the daemon's own */
	struct quota *quota;
	const struct surface *surface;
	struct screen_spec spec;
	struct id_node by_id; /* in its owner's index */
	struct card *card;    /* NULL if it has none; widgets are drawn over it */
	struct pager pager;
	struct widget_tree widgets;
	uint32_t secret;     /* a character at the cursor that only the glass may show, or 0 */
	struct key_set keys; /* which it gets while it is shown */

	int64_t created_ns;
	int64_t ready_ns;     /* when its client will seem to have finished building it */
	int64_t serial;	      /* its place in the rotation */
	int64_t alert_serial; /* when it became a card of class alert, or 0 */
	struct ranked ranked;
	bool ready;		/* it takes part in the rotation */
	bool drawn;		/* it has been on the glass */
	int64_t shown_since_ns; /* NEVER while not shown */
	int64_t earlier_age_ns;
	int held_page;			/* of its card, from 1; 0 while they turn */
	int64_t reworded_age_ns;	/* when its card last got another text or title */
	int64_t turn_age_ns;		/* its age when its latest turn began */
	bool interrupted;		/* a higher class cut that turn short */
	int64_t expiry_age_ns;		/* NEVER without a timeout */
	char name[SCREEN_NAME_MAX + 1]; /* only for reports; a longer one is cut */
	char id[];
};

/* The quota and the surface must outlive the screen. Returns 0, -EDQUOT or -ENOMEM. */
int screen_create(struct screen **screen, const char *id, const struct surface *surface,
		  struct quota *quota, int64_t now_ns);
void screen_destroy(struct screen *screen);

/* Moves it to another display. A size that its client has not changed follows. */
void screen_set_surface(struct screen *screen, const struct surface *surface);

/* Returns NULL, or the error to reply with. */
const char *screen_set_option(struct screen *screen, enum screen_option option, const char *value,
			      int64_t now_ns);

/* As widget_create() and widget_set(). Each step of building puts off its first showing a little.
 */
int screen_add_widget(struct screen *screen, struct widget *parent, const char *id,
		      enum widget_type type, int64_t now_ns);
int screen_set_widget(struct screen *screen, struct widget *widget, struct widget_spec *spec,
		      int64_t now_ns);

/* The same for a card that is new, or has a new row. */
void screen_note_building(struct screen *screen, int64_t now_ns);

/* When a screen that has been chosen for the first time may replace the picture
 * on the glass: some clients fill it in only once they have heard "listen". */
int64_t screen_first_draw_ns(const struct screen *screen);

void screen_set_shown(struct screen *screen, bool shown, int64_t now_ns);
int64_t screen_age_ns(const struct screen *screen, int64_t now_ns);

/* The time at which it reaches an age. NEVER gives NEVER, and so does a screen that is not shown:
 * one that has just lost its turn may be drawn once more. */
int64_t screen_time_at_age(const struct screen *screen, int64_t age_ns);

#endif
