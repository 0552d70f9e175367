#include "daemon/display/slice_budget.h"

#include "backends/panel.h"
#include "common/clock.h"
#include "common/util.h"
#include "daemon/net/connection.h"

#define LONG_SLICE_NS (8500 * MICROSECOND)
/* Slices stay short for this long after a client has had to wait for one. */
#define STAY_SHORT_NS SECOND
/* Slices grow slowly, since a bus may slow down again: a Pi's falls to 40% with its core clock. */
#define GROWTH_DIVISOR 16
#define FEW_CONNECTIONS 16
#define FEW_BYTES (256 << 10)

/* Commands pile up during a long slice, so long slices need clients that are quick to serve. */
static bool clients_are_few(void)
{
	return connections_count() <= FEW_CONNECTIONS && quotas_total_bytes() <= FEW_BYTES;
}

int64_t slice_budget_start(struct slice_budget *budget)
{
	budget->started_ns = clock_now_ns();
	if (budget->unfinished && budget->batches != connections_batches())
		budget->short_until_ns = budget->started_ns + STAY_SHORT_NS;
	budget->slice_ns = budget->started_ns < budget->short_until_ns || !clients_are_few()
				   ? SHORT_SLICE_NS
				   : max64(budget->long_ns, SHORT_SLICE_NS);
	return budget->slice_ns;
}

void slice_budget_end(struct slice_budget *budget, int64_t again_ns)
{
	int64_t took_ns = max64(clock_now_ns() - budget->started_ns, 1),
		fitting_ns = min64(budget->slice_ns * LONG_SLICE_NS / took_ns, LONG_SLICE_NS);

	budget->unfinished = again_ns != NEVER;
	budget->batches = connections_batches();
	/* Only a slice that was used up can show that the bus is fast. */
	if (again_ns == 0 && budget->long_ns == 0)
		budget->long_ns = fitting_ns;
	else if (again_ns == 0)
		budget->long_ns += max64(budget->long_ns, SHORT_SLICE_NS) / GROWTH_DIVISOR;
	budget->long_ns = min64(budget->long_ns, fitting_ns);
}
