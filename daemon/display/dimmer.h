/* dimmer.h: how bright a display should be, by its schedule and by what wakes it. */
#ifndef DAEMON_DISPLAY_DIMMER_H
#define DAEMON_DISPLAY_DIMMER_H

#include <stdbool.h>
#include <stdint.h>

#include "protocol/light.h"

#define MINUTES_A_DAY 1440

struct light_schedule {
	int brightness, dim_brightness; /* in percent */
	int64_t idle_ns;		/* 0 for never */
	int night_start, night_end;	/* in minutes since midnight; equal for no night */
	int64_t wake_ns;		/* how long waking lasts at night */
};

struct dimmer {
	struct light_schedule schedule;
	enum tristate forced; /* beats the schedule and the clients */
	int64_t woken_ns;
	bool alerted;
};

void dimmer_wake(struct dimmer *dimmer, int64_t now_ns);

/* Returns the brightness, and sets *change_ns to when to ask again, or NEVER.
 * An alert keeps the display awake for as long as it is shown. */
int dimmer_level(struct dimmer *dimmer, bool alert, int64_t now_ns, int64_t *change_ns);

#endif
