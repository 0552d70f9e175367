/* dimmer.h: decides a display's brightness from its schedule and from when it was last woken. */
#ifndef DAEMON_DISPLAY_DIMMER_H
#define DAEMON_DISPLAY_DIMMER_H

#include "daemon/config/display.h"
#include "protocol/light.h"

struct dimmer {
	struct light_schedule schedule;
	enum tristate forced; /* overrides the schedule and the clients */
	int64_t woken_ns;
	bool alerted;
	bool night; /* It was night when the schedule last decided the level. */
};

/* A new dimmer has just been woken. */
static inline struct dimmer dimmer_make(struct light_schedule schedule, int64_t now_ns)
{
	return (struct dimmer){ schedule, .woken_ns = now_ns };
}

/* Returns the brightness in percent, and sets *change_ns to when to ask again, or to NEVER. An
 * alert keeps the display awake for as long as it is shown. */
int dimmer_level(struct dimmer *dimmer, bool alert, int64_t now_ns, int64_t *change_ns);

#endif
