/* hotplug_check.h: have everyone let go of devices that are gone. Several may hold the same device,
 * and the kernel waits for the last, so the repair or the error of one is the moment for all. */
#ifndef DAEMON_DISPLAY_HOTPLUG_CHECK_H
#define DAEMON_DISPLAY_HOTPLUG_CHECK_H

#include <stdbool.h>
#include <sys/queue.h>

#include "common/timer.h"

struct hotplug_check {
	void (*run)(void *context); /* closes what is gone, and stays a member */
	void *context;
	bool repairs; /* it calls hotplug_check_all() now and then */
	LIST_ENTRY(hotplug_check) entry;
};

/* Returns 0 or -ENOMEM. Leaving is harmless for one that has not joined. */
int hotplug_check_add(struct hotplug_check *check, struct event_base *base, void (*run)(void *),
		      void *context, bool repairs);
void hotplug_check_remove(struct hotplug_check *check);

void hotplug_check_all(void);
/* The same at the next turn of the loop. Only a member may ask, also from its check. */
void hotplug_check_request(void);

#endif
