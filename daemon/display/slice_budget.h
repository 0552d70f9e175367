/* slice_budget.h: how long a panel's next slice may be. Each costs a wake-up, so they are long
 * while no client waits for them. */
#ifndef DAEMON_DISPLAY_SLICE_BUDGET_H
#define DAEMON_DISPLAY_SLICE_BUDGET_H

#include <stdbool.h>
#include <stdint.h>

/* Start from a zeroed one. Slices are reckoned at the speed that the bus claims. */
struct slice_budget {
	int64_t long_ns; /* what the bus has been seen to manage */
	int64_t short_until_ns;
	int64_t slice_ns, started_ns; /* the latest slice */
	bool unfinished;	      /* it left work for another */
	uint64_t batches;	      /* of the clients' input, as of its end */
};

/* Returns the length of the slice that starts now. */
int64_t slice_budget_start(struct slice_budget *budget);

/* again_ns is as the controller's flush() has set it. */
void slice_budget_end(struct slice_budget *budget, int64_t again_ns);

#endif
