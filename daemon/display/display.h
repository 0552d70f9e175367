/* display.h: one display, and when to draw the screen that it has been given. */
#ifndef DAEMON_DISPLAY_DISPLAY_H
#define DAEMON_DISPLAY_DISPLAY_H

#include "daemon/config/config.h"
#include "daemon/display/dimmer.h"
#include "daemon/display/output.h"
#include "daemon/display/watchers.h"
#include "daemon/screens/screen.h"

struct display {
	const struct config *settings;
	const struct display_config *config;
	struct scheduler *scheduler; /* where its screens come from */
	struct surface surface;
	struct output output;
	struct watchers watchers;
	struct dimmer dimmer;
	int contrast;
	enum tristate heartbeat, backlight;
	const char *notice;
	int64_t notice_end_ns;
	/* If not NULL, makes the frames in place of the screen, and returns when the next is due.
	 */
	int64_t (*painter)(const struct display *display, struct frame *frame, int64_t now_ns);
	int64_t painted_since_ns;

	struct screen *screen; /* NULL keeps the picture */
	int64_t changed_ns;    /* since when the frame has been out of date, or NEVER */
	int64_t drawn_ns;
	int64_t batch_end_ns; /* until then more of the screen's commands are expected */
	struct timer draw;
};

/* The configuration and unifont, which may be NULL, must outlive the display.
 * Returns NULL without memory. */
struct display *display_create(struct event_base *base, const struct config *settings,
			       const struct display_config *config, struct unifont *unifont);
void display_destroy(struct display *display);

/* Follows new settings whose section for it is the same. It goes on using its old display_config.
 */
void display_reconfigure(struct display *display, const struct config *settings,
			 const struct display_config *same, struct unifont *unifont);

/* With NULL it keeps the picture that it has. */
void display_present(struct display *display, struct screen *screen);

/* The screen, the dimmer or the contrast has changed. */
void display_redraw(struct display *display);

void display_expect_more(struct display *display, bool more);
void display_wake(struct display *display);

/* Shows a constant string in the last row for a moment. */
void display_notify(struct display *display, const char *notice);

/* Makes a frame of plain rows with '\n' between them, all but its brightness. */
void display_render_rows(const struct display *display, struct frame *frame, const char *rows);

/* Hands the output its last frame: the goodbye text, or a dark and blank one. */
void display_say_goodbye(struct display *display);

#endif
