/* scheduler.h: the screens that take turns on one display and its mirrors, and
 * telling their owners whose turn it is. */
#ifndef DAEMON_DISPLAY_SCHEDULER_H
#define DAEMON_DISPLAY_SCHEDULER_H

#include "daemon/display/display.h"
#include "daemon/screens/rotation.h"

struct scheduler;

/* The displays must outlive the scheduler, and its owners
 * must have gone before it is destroyed. Returns NULL without memory. */
struct scheduler *scheduler_create(struct event_base *base, const struct server_config *settings,
				   struct display *display);
void scheduler_destroy(struct scheduler *scheduler);
void scheduler_add_mirror(struct scheduler *scheduler, struct display *display);

/* Keeps its screens, for a display that may be another; its mirrors have to be added again.
 * The old displays must still exist. */
void scheduler_reconfigure(struct scheduler *scheduler, const struct server_config *settings,
			   struct display *display);

/* The screen stays its owner's. If the owner has heard "listen" for it, removal sends "ignore". */
void scheduler_add_screen(struct scheduler *scheduler, struct screen *screen);
void scheduler_remove_screen(struct scheduler *scheduler, struct screen *screen);

/* Index 0 is the display that screens are made for; its mirrors follow. NULL past the end. */
struct display *scheduler_display(const struct scheduler *scheduler, size_t index);

/* Returns the screen that the displays show, or NULL while they wait for one to be built. */
struct screen *scheduler_current(const struct scheduler *scheduler);

struct rotation *scheduler_rotation(struct scheduler *scheduler);
int scheduler_count_screens(const struct scheduler *scheduler);

/* The other owners follow the first through in_scheduler. The tally counts the keys of them all. */
struct owner *scheduler_first_owner(const struct scheduler *scheduler);
const struct key_tally *scheduler_key_tally(const struct scheduler *scheduler);

/* How long a screen stays up unless it says otherwise. */
int32_t scheduler_duration_ticks(const struct scheduler *scheduler);

/* That of the display that its mirrors follow. */
const char *scheduler_name(const struct scheduler *scheduler);

void scheduler_add_owner(struct scheduler *scheduler, struct owner *owner);
void scheduler_remove_owner(struct scheduler *scheduler, struct owner *owner);

/* An owner has changed has_alert. */
void scheduler_update_alert(struct scheduler *scheduler);

/* Holds, or steps to another screen, if the key is set to do that. */
void scheduler_handle_key(struct scheduler *scheduler, const char *key);

/* The screen looks different. Costs nothing unless it is shown. */
void scheduler_screen_changed(struct scheduler *scheduler, struct screen *screen);

/* What the daemon's own screen tells of has changed. */
void scheduler_refresh_server_screen(struct scheduler *scheduler);

/* Another screen may be due: see to that soon, or now. */
void scheduler_update_soon(struct scheduler *scheduler);
void scheduler_update(struct scheduler *scheduler);
/* The screen's priority or time has changed. It does that no sooner than this can matter. */
void scheduler_rerank_screen(struct scheduler *scheduler, struct screen *screen);

/* Says whether an owner is in the middle of a batch, which is drawn at its end. */
void scheduler_expect_more(struct scheduler *scheduler, const struct owner *owner, bool more);

#endif
