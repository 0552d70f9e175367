/* display.h: one display's screens, and when to choose among them and draw. */
#ifndef DAEMON_DISPLAY_H
#define DAEMON_DISPLAY_H

#include "daemon/config/config.h"
#include "daemon/output.h"
#include "daemon/screens/rotation.h"
#include "daemon/watch.h"

struct display {
	const struct config *settings;
	const struct display_config *config;
	struct surface surface;
	struct rotation rotation;
	struct output output;
	struct watchers watchers;
	struct quota own_quota;
	struct screen *host_screen;

	struct screen *current;	  /* shown, be it a client's or the host screen; may be NULL */
	struct screen *announced; /* the screen whose owner last heard "listen" */
	int64_t changed_ns;	  /* since when the frame has been out of date, or NEVER */
	int64_t drawn_ns;
	int64_t batch_end_ns; /* until then more of the shown screen's commands are expected */
	struct timer update, announce;
};

/* The configuration must outlive the display. Returns NULL without memory. */
struct display *display_create(struct event_base *base, const struct config *settings,
			       const struct display_config *config);

/* Its clients must have gone. */
void display_destroy(struct display *display);

/* The screen stays its owner's. If the owner has heard "listen" for it, removal sends "ignore". */
void display_add_screen(struct display *display, struct screen *screen);
void display_remove_screen(struct display *display, struct screen *screen);

/* The screen looks different. Costs nothing unless it is shown. */
void display_screen_changed(struct display *display, const struct screen *screen);

/* A priority or a time has changed, so another screen may be due. */
void display_reconsider(struct display *display);

/* Says whether a client is in the middle of a batch, which is drawn at its end. */
void display_expect_more(struct display *display, const struct client *client, bool more);

void display_host_changed(struct display *display);

#endif
