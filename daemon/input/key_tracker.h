/* key_tracker.h: turns one device's keys, as they go down and up, into presses for the key router.
 *
 * A key is pressed as it goes down, and some keys repeat while they are held. If a client has
 * reserved KEY-held, KEY does not repeat and is pressed only as it comes up; after two seconds
 * down, KEY-held is pressed instead. */
#ifndef DAEMON_INPUT_KEY_TRACKER_H
#define DAEMON_INPUT_KEY_TRACKER_H

#include "daemon/config/input.h"
#include "daemon/display/display_table.h"

/* repeat is borrowed, or is NULL for the buttons of a panel. Returns NULL without memory. */
struct key_tracker *key_tracker_create(struct event_base *base, const struct repeat_config *repeat);
void key_tracker_destroy(struct key_tracker *tracker);

/* Sets the display that gets the presses. Call this before the loop runs again. */
void key_tracker_set_target(struct key_tracker *tracker, const struct display_entry *target);

/* Give this function to the device, with the tracker as its context. */
key_event_fn key_tracker_handle;

#endif
