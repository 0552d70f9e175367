#include "clients/stats/probes/counter.h"

#include <math.h>

#include "common/duration.h"

/* 800 gigabits a second: beyond it a counter has jumped, not counted. */
#define RATE_MAX 1e11
#define INTERVAL_MIN_NS (500 * MILLISECOND)

double counter_rate(struct counter *counter, uint64_t count, int64_t now_ns)
{
	struct counter before = *counter;

	/* Some drivers give 0 for a moment, and then go on from where they were. */
	if (count == 0 && before.count > 0)
		return NAN;
	/* A newcomer's second reading comes so soon that it would only be noise in the others. */
	if (before.started && !isnan(before.rate) && now_ns - before.read_ns < INTERVAL_MIN_NS)
		return before.rate;
	*counter = (struct counter){ true, count, now_ns, NAN };
	/* One of 32 bits that was near its end has wrapped; any other that falls was reset. */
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
