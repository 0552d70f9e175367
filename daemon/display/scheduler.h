/* scheduler.h: runs the rotation of screens on one display and its mirrors, and sends "listen" and
 * "ignore" to the screens' owners. */
#ifndef DAEMON_DISPLAY_SCHEDULER_H
#define DAEMON_DISPLAY_SCHEDULER_H

#include "daemon/attention/attention.h"
#include "daemon/display/display.h"
#include "protocol/turn.h"

struct scheduler;

/* The displays must outlive the scheduler, and the owners must not. NULL without memory. */
struct scheduler *scheduler_create(struct event_base *base, const struct server_config *settings,
				   struct display *display,
				   struct acknowledgements *acknowledgements);
void scheduler_destroy(struct scheduler *scheduler);
void scheduler_add_mirror(struct scheduler *scheduler, struct display *display);

/* Applies a reload and keeps the screens. display may be a new one, but the old displays must still
 * exist. Add the mirrors again afterwards. */
void scheduler_reconfigure(struct scheduler *scheduler, const struct server_config *settings,
			   struct display *display);

/* The caller still owns the screen. Removal sends "ignore" if the owner was last sent "listen". */
void scheduler_add_screen(struct scheduler *scheduler, struct screen *screen);
void scheduler_remove_screen(struct scheduler *scheduler, struct screen *screen);

/* Moves a screen to another display. Its alert goes on there, whereas removal ends an alert. */
void scheduler_move_screen(struct scheduler *from, struct scheduler *to, struct screen *screen);

/* Index 0 is the display that screens are made for; its mirrors follow. NULL past the end. */
struct display *scheduler_display(const struct scheduler *scheduler, size_t index);

/* Returns the screen that the displays show, or NULL while they wait for one to be built. */
struct screen *scheduler_current(const struct scheduler *scheduler);

struct rotation *scheduler_rotation(struct scheduler *scheduler);
struct attention *scheduler_attention(struct scheduler *scheduler);

/* Returns the screens that are alerts, linked by in_alerts. */
const struct screen_list *scheduler_alerts(const struct scheduler *scheduler);
void scheduler_acknowledge(struct scheduler *scheduler, struct screen *screen);

/* Returns true if the key is the acknowledge_key and an alert has a use for it. The key
 * acknowledges the alert on show. If the press has woken the display, it brings the alerts up
 * instead. */
bool scheduler_take_acknowledge_key(struct scheduler *scheduler, const char *key, bool woke);

/* Returns the owner that has the key exclusively, or shares it and owns the current screen. */
struct owner *scheduler_find_recipient(const struct scheduler *scheduler, const char *key);
/* The tally counts the keys that the owners reserve. */
const struct key_tally *scheduler_key_tally(const struct scheduler *scheduler);

/* Returns how long a screen's turn lasts unless the screen sets its own duration. */
int32_t scheduler_duration_ticks(const struct scheduler *scheduler);

/* Returns the name of the scheduler's first display. */
const char *scheduler_name(const struct scheduler *scheduler);

void scheduler_add_owner(struct scheduler *scheduler, struct owner *owner);
void scheduler_remove_owner(struct scheduler *scheduler, struct owner *owner);

/* Updates the displays' alert outputs. Call this when an owner's has_alert has changed. */
void scheduler_update_alert(struct scheduler *scheduler);

/* Holds the rotation or steps to another screen, and says so on the displays. */
void scheduler_turn(struct scheduler *scheduler, enum turn turn);
/* Does the same, if the key is configured to do so. */
void scheduler_handle_key(struct scheduler *scheduler, const char *key);

/* Call this when a screen's content has changed. Only the current screen is redrawn. */
void scheduler_screen_changed(struct scheduler *scheduler, struct screen *screen);

/* Refills the daemon's own screen if it is shown. Call this when the host's address has changed. */
void scheduler_refresh_server_screen(struct scheduler *scheduler);

/* Both choose the screen to show: the first at the loop's next turn, and the second at once. */
void scheduler_update_soon(struct scheduler *scheduler);
void scheduler_update(struct scheduler *scheduler);
/* Call this when a screen's priority or times have changed. It schedules any update needed. */
void scheduler_rerank_screen(struct scheduler *scheduler, struct screen *screen);

/* Says whether the owner is in the middle of a batch of commands, which is drawn at its end. */
void scheduler_expect_more(struct scheduler *scheduler, const struct owner *owner, bool more);

#endif
