/* backlight.h: a backlight that is not on the module's own bus. */
#ifndef BACKENDS_BACKLIGHT_BACKLIGHT_H
#define BACKENDS_BACKLIGHT_BACKLIGHT_H

#include "backends/buses/linux/gpio.h"

/* Set the wiring, which must outlive it, and zero the rest. */
struct backlight {
	const struct wiring *wiring;
	bool open;
	struct gpio gpio;
	int64_t full_scale;
};

/* Claims the device if need be. After an error it is released, and the next call
 * starts afresh. A GPIO line is on for any brightness above 0. */
int backlight_set(struct backlight *backlight, int percent, struct fault *fault);
void backlight_close(struct backlight *backlight);

#endif
