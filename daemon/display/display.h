/* display.h: one running display. It decides when to render the screen that it has been given. */
#ifndef DAEMON_DISPLAY_DISPLAY_H
#define DAEMON_DISPLAY_DISPLAY_H

#include "daemon/config/server.h"
#include "daemon/display/output.h"
#include "daemon/display/watchers.h"
#include "daemon/net/subscribers.h"
#include "daemon/screens/screen.h"

struct colour_screen;
struct display;
struct scene;

/* The settings that a client or the menu can change while the daemon runs. */
enum display_setting {
	DISPLAY_HEARTBEAT, /* an enum tristate, as are the next two */
	DISPLAY_BACKLIGHT,
	DISPLAY_FORCED_LIGHT, /* overrides the schedule and the clients */
	DISPLAY_TITLE_SPEED,
	DISPLAY_BRIGHTNESS,
	DISPLAY_CONTRAST,
	DISPLAY_OUTPUTS,      /* the bits of the "output" command */
	DISPLAY_CLIENT_ALERT, /* 1 while a client has set "-trouble on" */
	DISPLAY_HELD,	      /* 1 while a key holds the rotation, which a pause sign shows */
	DISPLAY_SETTINGS,
};

/* Draws a frame in place of the screen. Returns the elapsed_ns at which the next frame is due. */
typedef int64_t display_painter_fn(const struct display *display, struct frame *frame,
				   int64_t elapsed_ns);

/* Copies config and server. unifont is borrowed and may be NULL. A predecessor, which may be NULL,
 * passes on the settings that were changed while running. Returns NULL without memory. */
struct display *display_create(struct event_base *base, const struct display_config *config,
			       const struct server_config *server, struct unifont *unifont,
			       struct observer health, struct subscribers *subscribers,
			       const struct display *predecessor);
void display_destroy(struct display *display);

/* Applies a reload that has left the display's own section unchanged. */
void display_configure(struct display *display, const struct display_config *config,
		       const struct server_config *server, struct unifont *unifont);

/* Shows the goodbye text or a blank on each display and closes its devices, within a second. */
void displays_release(struct display *const *displays, size_t count);

const struct display_config *display_config(const struct display *display);
const struct surface *display_surface(const struct display *display);
const struct output *display_output(const struct display *display);
struct subscribers *display_subscribers(const struct display *display);
const struct colour_screen *display_colour_screen(const struct display *display);

/* False also for a colour screen that is mono, by its theme or for want of fonts. */
bool display_has_colour(const struct display *display);

int display_get(const struct display *display, enum display_setting setting);
void display_set(struct display *display, enum display_setting setting, int value);

/* Makes the display show this screen. With NULL, the display keeps the picture that it has. */
void display_present(struct display *display, struct screen *screen);
void display_set_painter(struct display *display, display_painter_fn *painter);
void display_set_key_handler(struct display *display, key_event_fn *on_key, void *context);
void display_watch(struct display *display, struct watcher *watcher, struct connection *connection);

/* Returns why the light is off: "night", "idle", "hand", "client" or "configuration". Returns NULL
 * if the light is on, or cannot be switched. */
const char *display_dark_reason(const struct display *display);

/* True if every change so far has been rendered and flushed to the glass. */
bool display_is_settled(const struct display *display);

/* Fills in what the glass shows now, except that a password stays hidden. */
void display_snapshot(const struct display *display, struct snapshot *snapshot);

/* Copies the shapes of a colour display's latest frame. Returns false if they differ from the
 * display's own, because a password has been hidden. */
bool display_copy_scene(const struct display *display, struct scene *copy);

/* Schedules a new frame. Call this when the presented screen has changed. */
void display_redraw(struct display *display);

/* While more is true, the next frame waits briefly for the rest of a client's commands. */
void display_expect_more(struct display *display, bool more);
/* Restarts the idle time, so that a dimmed light comes up again. Returns true if it was dimmed. */
bool display_wake(struct display *display);

/* Shows the notice in the last row for this long. The string is not copied. */
void display_show_notice(struct display *display, const char *notice, int64_t time_ns);

/* Renders rows of text, separated by '\n'. The caller sets the frame's brightness. */
void display_render_rows(const struct display *display, struct frame *frame, const char *rows);

#endif
