/* backlight.h: a backlight that is not on the module's own bus. */
#ifndef BACKENDS_BACKLIGHT_BACKLIGHT_H
#define BACKENDS_BACKLIGHT_BACKLIGHT_H

#include "backends/buses/linux/gpio.h"

struct backlight {
	const struct wiring *wiring;
	bool open;
	bool set_up; /* clear this to rewrite every setting, which does not flicker */
	struct gpio gpio;
	struct node level; /* brightness, a PWM channel's duty_cycle, or a bare switch's bl_power */
	struct node trigger;	    /* LED */
	struct node power;	    /* the bl_power of a backlight that has levels too */
	bool only_switched;	    /* The backlight's max_brightness is 0, as fbtft's is. */
	struct node period, enable; /* PWM */
	int64_t full_scale;	    /* the device's level for 100% */
};

/* Returns a closed backlight. The wiring must outlive it. */
static inline struct backlight backlight_make(const struct wiring *wiring)
{
	return (struct backlight){ .wiring = wiring };
}

/* Sets the brightness, and opens the device first if need be. An error closes it, so the next call
 * starts afresh. A GPIO line is on for any percent above 0. A negative percent only opens the
 * device, which turns a GPIO line off and leaves other lights as they are. */
int backlight_set(struct backlight *backlight, int percent, struct fault *fault);
void backlight_close(struct backlight *backlight);

/* Fails if the light's device is open and has been removed or replaced. */
int backlight_check(const struct backlight *backlight, struct fault *fault);

#endif
