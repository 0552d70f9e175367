/* pace.h: how long a panel's next slice may be. Each costs a wake-up, so they are long while no
 * client waits for them. */
#ifndef DAEMON_DISPLAY_PACE_H
#define DAEMON_DISPLAY_PACE_H

#include <stdbool.h>
#include <stdint.h>

/* Start from a zeroed one. Slices are reckoned at the speed that the bus claims. */
struct pace {
	int64_t long_ns; /* what the bus has been seen to manage */
	int64_t hurry_until_ns;
	int64_t slice_ns, started_ns; /* the latest slice */
	bool unfinished;	      /* it left work for another */
	uint64_t batches;	      /* of the clients' input, as of its end */
};

/* Returns the length of the slice that starts now. */
int64_t pace_start(struct pace *pace);

/* again_ns is as the controller's flush() has set it. */
void pace_end(struct pace *pace, int64_t again_ns);

#endif
