/* inspection.h: have everyone let go of devices that are gone. Several may hold the same device,
 * and the kernel waits for the last, so the repair or the error of one is the moment for all. */
#ifndef DAEMON_DISPLAY_INSPECTION_H
#define DAEMON_DISPLAY_INSPECTION_H

#include <stdbool.h>
#include <sys/queue.h>

#include "common/timer.h"

/* Set the first three members and zero the rest. */
struct holder {
	void (*check)(void *context); /* closes what is gone, and stays a member */
	void *context;
	bool repairs; /* it calls inspection_run() now and then */
	bool joined;
	LIST_ENTRY(holder) in_inspection;
};

/* Returns 0 or -ENOMEM. Leaving is harmless for one that has not joined. */
int inspection_join(struct holder *holder, struct event_base *base);
void inspection_leave(struct holder *holder);

void inspection_run(void);
/* The same at the next turn of the loop. Only a member may ask, also from its check. */
void inspection_request(void);

#endif
