/* seat.h: a display with the scheduler and the menu behind it, and who gets its keys. */
#ifndef DAEMON_MENU_SEAT_H
#define DAEMON_MENU_SEAT_H

#include "daemon/menu/menu.h"

struct seat {
	struct display *display;
	struct scheduler *scheduler;
	struct menu *menu;
	bool mirror; /* the scheduler and the menu are another seat's */
};

struct seats {
	struct seat list[DISPLAYS_MAX];
	size_t count;
};

/* By its display's name, whatever the case. The first returns NULL for an unknown one. */
const struct seat *seats_find(const struct seats *seats, const char *name);
const struct seat *seats_find_or_first(const struct seats *seats, const char *name);

/* After a reload: the seat of the same name, or else that of its source, or else the first. */
const struct seat *seats_find_successor(const struct seats *seats, const struct seat *old);

/* False if the key is held already and either hold is exclusive, even by the same owner. */
bool seat_can_reserve(const struct seat *seat, const char *key, bool exclusive);

void seat_press(const struct seat *seat, const char *key);

/* True if a client would get the key now. */
bool seat_is_asked_for(const struct seat *seat, const char *key);

#endif
