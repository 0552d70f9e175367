/* settings.h: the keys of a display that say what switches its light. */
#ifndef BACKENDS_BACKLIGHT_SETTINGS_H
#define BACKENDS_BACKLIGHT_SETTINGS_H

#include "backends/wiring.h"

/* Reads "backlight" and "backlight_active". Call it after the rest of the wiring has been read. */
void backlight_read(struct reader *reader, const struct module *module, struct wiring *wiring);

/* True if turning the light off would have an effect. */
bool light_is_switchable(const struct module *module, const struct wiring *wiring);
bool light_is_dimmable(const struct module *module, const struct wiring *wiring);

#endif
