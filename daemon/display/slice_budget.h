/* slice_budget.h: decides how long a panel's next slice of flushing may block the loop. Each slice
 * costs a wake-up, so slices are long while no client has to wait for them. */
#ifndef DAEMON_DISPLAY_SLICE_BUDGET_H
#define DAEMON_DISPLAY_SLICE_BUDGET_H

#include <stdbool.h>
#include <stdint.h>

/* A zeroed budget is ready for use. A slice's length assumes the speed that the bus claims. */
struct slice_budget {
	int64_t long_ns; /* the length of a long slice, by the bus's measured speed */
	int64_t short_until_ns;
	int64_t slice_ns, started_ns; /* the latest slice */
	bool unfinished;	      /* The latest slice left work for another. */
	uint64_t batches;	      /* connections_batches() at the end of that slice */
};

/* Returns the length of the slice that starts now. */
int64_t slice_budget_start(struct slice_budget *budget);

/* Call this after each slice, with the again_ns that the controller's flush() has set. */
void slice_budget_end(struct slice_budget *budget, int64_t again_ns);

#endif
