#include "clients/stats/probes/counter.h"

#include <math.h>

#include "common/duration.h"

/* This is 800 gigabits a second. A counter that rises faster has jumped. */
#define RATE_MAX 1e11
#define INTERVAL_MIN_NS (500 * MILLISECOND)

double counter_rate(struct counter *counter, uint64_t count, int64_t now_ns)
{
	struct counter before = *counter;

	/* Some drivers give 0 for a moment, and then go on from where they were. */
	if (count == 0 && before.count > 0)
		return NAN;
	/* When a new device appears, the probe runs again very soon. Over so short a time the other
	 * devices' rates would be noise, so they keep their last rate. */
	if (before.started && !isnan(before.rate) && now_ns - before.read_ns < INTERVAL_MIN_NS)
		return before.rate;
	*counter = (struct counter){ true, count, now_ns, NAN };
	/* A 32-bit counter that falls from near its end has wrapped. Any other fall is a reset. */
	if (!before.started || now_ns <= before.read_ns ||
	    (count < before.count &&
	     (before.count > UINT32_MAX || before.count < UINT32_MAX / 4 * 3)))
		return NAN;

	double rate = (double)(count < before.count ? (uint32_t)(count - before.count)
						    : count - before.count) *
		      SECOND / (double)(now_ns - before.read_ns);
	counter->rate = rate > RATE_MAX ? NAN : rate;
	return counter->rate;
}
