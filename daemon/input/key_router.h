/* key_router.h: decides who gets a key that is pressed on a display. */
#ifndef DAEMON_INPUT_KEY_ROUTER_H
#define DAEMON_INPUT_KEY_ROUTER_H

#include "daemon/display/display_table.h"

/* False if the menu or a client (even the asking one) has the key and either claim is exclusive. */
bool key_router_can_reserve(const struct display_entry *entry, const char *key, bool exclusive);

/* Wakes the display and gives the key to the first that wants it: the current screen, the alert on
 * show, a client that has reserved it, the menu, or the rotation. */
void key_router_press(const struct display_entry *entry, const char *key);

/* True if a press of the key would go to a client now. */
bool key_router_is_reserved(const struct display_entry *entry, const char *key);

#endif
