/* key_router.h: decides who gets a key that is pressed on a display. */
#ifndef DAEMON_INPUT_KEY_ROUTER_H
#define DAEMON_INPUT_KEY_ROUTER_H

#include "daemon/display/display_table.h"

/* False if the key is held already and either hold is exclusive, even by the same owner. */
bool key_router_can_reserve(const struct display_entry *entry, const char *key, bool exclusive);

void key_router_press(const struct display_entry *entry, const char *key);

/* True if a client would get the key now. */
bool key_router_is_reserved(const struct display_entry *entry, const char *key);

#endif
