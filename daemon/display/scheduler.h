/* scheduler.h: the screens that take turns on one display and its mirrors, and
 * telling their owners whose turn it is. */
#ifndef DAEMON_DISPLAY_SCHEDULER_H
#define DAEMON_DISPLAY_SCHEDULER_H

#include "daemon/display/display.h"
#include "daemon/display/server_screen.h"
#include "daemon/screens/rotation.h"

struct stage {
	const struct config *config;
	struct display *displays[DISPLAYS_MAX]; /* the first is the one that screens are made for */
	size_t display_count;
	struct rotation rotation;
	struct menu *menu;
	struct quota own_quota;
	struct screen *server_screen;
	struct census census;
	struct screen *current;	  /* as the displays last heard; NULL while one is being built */
	struct screen *announced; /* the screen whose owner last heard "listen" */
	int64_t announce_by_ns;
	struct timer update, announce;
};

/* The configuration and the displays must outlive the stage, and its clients
 * must have gone before it is destroyed. Returns NULL without memory. */
struct stage *stage_create(struct event_base *base, const struct config *config,
			   struct display *display);
void stage_destroy(struct stage *stage);
void stage_add_mirror(struct stage *stage, struct display *display);

/* Keeps its screens, for a display that may be another; its mirrors have to be added again.
 * The old configuration and displays must still exist. Returns false without memory. */
bool stage_reconfigure(struct stage *stage, const struct config *config, struct display *display);

/* The screen stays its owner's. If the owner has heard "listen" for it, removal sends "ignore". */
void stage_add_screen(struct stage *stage, struct screen *screen);
void stage_remove_screen(struct stage *stage, struct screen *screen);

/* How long a screen stays up unless it says otherwise. */
int32_t stage_duration_ticks(const struct stage *stage);

/* A client has come (1) or gone (-1). */
void stage_count_client(struct stage *stage, int change);

/* The screen looks different. Costs nothing unless it is shown. */
void stage_screen_changed(struct stage *stage, const struct screen *screen);

/* What the daemon's own screen tells of has changed. */
void stage_refresh_server_screen(struct stage *stage);

/* A priority or a time has changed, so another screen may be due: see to that soon, or now. */
void stage_reconsider(struct stage *stage);
void stage_update(struct stage *stage);
/* As stage_reconsider(), but no sooner than a change to this one screen can matter. */
void stage_reconsider_screen(struct stage *stage, const struct screen *screen);

/* Says whether a client is in the middle of a batch, which is drawn at its end. */
void stage_expect_more(struct stage *stage, const struct client *client, bool more);

#endif
