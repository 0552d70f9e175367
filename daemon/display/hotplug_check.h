/* hotplug_check.h: makes all displays and inputs close devices that have been unplugged. Several
 * may share a device, and the kernel waits for the last user, so all are checked at once. */
#ifndef DAEMON_DISPLAY_HOTPLUG_CHECK_H
#define DAEMON_DISPLAY_HOTPLUG_CHECK_H

#include <stdbool.h>
#include <sys/queue.h>

#include "common/timer.h"

struct hotplug_check {
	void (*run)(void *context); /* NULL while the check is not in the list */
	void *context;
	bool repairs; /* Its owner calls hotplug_check_all() at each repair. */
	LIST_ENTRY(hotplug_check) entry;
};

/* run closes whatever its owner finds gone, and must not remove the check. A zeroed check may
 * be removed. */
void hotplug_check_add(struct hotplug_check *check, struct event_base *base, void (*run)(void *),
		       void *context, bool repairs);
void hotplug_check_remove(struct hotplug_check *check);

void hotplug_check_all(void);
/* Runs all checks at the loop's next turn. Only the owner of an added check may call this. */
void hotplug_check_request(void);

#endif
