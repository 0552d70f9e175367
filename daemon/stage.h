/* stage.h: the screens that take turns on one display and its mirrors, and
 * telling their owners whose turn it is. */
#ifndef DAEMON_STAGE_H
#define DAEMON_STAGE_H

#include "daemon/display.h"
#include "daemon/screens/rotation.h"

struct stage {
	struct display *displays[DISPLAYS_MAX]; /* the first is the one that screens are made for */
	size_t display_count;
	struct rotation rotation;
	struct screen *current;	  /* as the displays last heard; NULL for none */
	bool vacant;		  /* there is no screen, and none is being built */
	struct screen *announced; /* the screen whose owner last heard "listen" */
	int64_t announce_by_ns;
	struct timer update, announce;
};

/* Returns NULL without memory. Its clients must have gone before it is destroyed. */
struct stage *stage_create(struct event_base *base);
void stage_destroy(struct stage *stage);

/* The display must outlive the stage. */
void stage_attach(struct stage *stage, struct display *display);

/* The screen stays its owner's. If the owner has heard "listen" for it, removal sends "ignore". */
void stage_add_screen(struct stage *stage, struct screen *screen);
void stage_remove_screen(struct stage *stage, struct screen *screen);

/* The screen looks different. Costs nothing unless it is shown. */
void stage_screen_changed(struct stage *stage, const struct screen *screen);

/* A priority or a time has changed, so another screen may be due. */
void stage_reconsider(struct stage *stage);

/* Says whether a client is in the middle of a batch, which is drawn at its end. */
void stage_expect_more(struct stage *stage, const struct client *client, bool more);

#endif
