/* backpack_settings.h: the boards that we know, and the keys that describe any other. */
#ifndef BACKENDS_BUSES_BACKPACK_SETTINGS_H
#define BACKENDS_BUSES_BACKPACK_SETTINGS_H

#include "backends/wiring.h"

/* The settings that backpack_read_keys() stores with wiring_keep(). */
struct backpack_settings {
	bool plate; /* Adafruit's Pi plate, with buttons and three lights */
	bool port_a;
	int colour;
};

void backpack_read_keys(struct reader *reader, const struct module *module, struct wiring *wiring);

#endif
