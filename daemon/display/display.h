/* display.h: one display, and when to draw the screen that it has been given. */
#ifndef DAEMON_DISPLAY_DISPLAY_H
#define DAEMON_DISPLAY_DISPLAY_H

#include "daemon/config/server.h"
#include "daemon/display/output.h"
#include "daemon/display/watchers.h"
#include "daemon/net/subscribers.h"
#include "daemon/screens/screen.h"

struct display;

/* What can be changed while it runs. */
enum display_setting {
	DISPLAY_HEARTBEAT, /* a tristate, as are the next two */
	DISPLAY_BACKLIGHT,
	DISPLAY_FORCED_LIGHT, /* beats the schedule and the clients */
	DISPLAY_TITLE_SPEED,
	DISPLAY_BRIGHTNESS,
	DISPLAY_CONTRAST,
	DISPLAY_OUTPUTS,      /* the bits of the "output" command */
	DISPLAY_CLIENT_ALERT, /* whether a client says that something is wrong */
	DISPLAY_SETTINGS,
};

/* Makes a frame in place of the screen. Returns the elapsed time at which the next is due. */
typedef int64_t display_painter_fn(const struct display *display, struct frame *frame,
				   int64_t elapsed_ns);

/* Copies the settings. unifont may be NULL, and is borrowed. From a predecessor, unless
 * that is NULL, it takes over what was set while running. Returns NULL without memory. */
struct display *display_create(struct event_base *base, const struct display_config *config,
			       const struct server_config *server, struct unifont *unifont,
			       struct observer health, struct subscribers *subscribers,
			       const struct display *predecessor);
void display_destroy(struct display *display);

/* Follows settings whose section is the same as its own. Returns false without memory. */
bool display_configure(struct display *display, const struct display_config *config,
		       const struct server_config *server, struct unifont *unifont);

/* Leaves the goodbye text or a blank on each, within a second, and gives up their devices. */
void displays_release(struct display *const *displays, size_t count);

const struct display_config *display_config(const struct display *display);
const struct surface *display_surface(const struct display *display);
const struct output *display_output(const struct display *display);
struct subscribers *display_subscribers(const struct display *display);

int display_get(const struct display *display, enum display_setting setting);
void display_set(struct display *display, enum display_setting setting, int value);

/* With NULL it keeps the picture that it has. */
void display_present(struct display *display, struct screen *screen);
void display_set_painter(struct display *display, display_painter_fn *painter);
void display_set_key_handler(struct display *display, key_event_fn *on_key, void *context);
void display_watch(struct display *display, struct watcher *watcher, struct connection *connection);

/* True if the glass has every change so far. */
bool display_is_settled(const struct display *display);

/* What watchers get to see. */
void display_snapshot(const struct display *display, struct snapshot *snapshot);

/* The screen has changed. */
void display_redraw(struct display *display);

void display_expect_more(struct display *display, bool more);
void display_wake(struct display *display);

/* Shows a constant string in the last row for a moment. */
void display_show_notice(struct display *display, const char *notice);

/* Makes a frame of plain rows with '\n' between them, all but its brightness. */
void display_render_rows(const struct display *display, struct frame *frame, const char *rows);

#endif
