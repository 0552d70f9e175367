/* seat.h: who gets a key that is pressed. Each scheduler has its own reservations. */
#ifndef DAEMON_MENU_SEAT_H
#define DAEMON_MENU_SEAT_H

#include "daemon/server.h"

/* False if the key is held already and either hold is exclusive, even by the same client. */
bool keys_can_reserve(const struct client *client, const char *key, bool exclusive);

void keys_press(struct server *server, struct scheduler *scheduler, const char *key);

#endif
