#include "daemon/display/pace.h"

#include "backends/panel.h"
#include "common/clock.h"
#include "common/util.h"
#include "daemon/net/connection.h"

#define LONG_SLICE_NS (8500 * MICROSECOND)
/* For so long after a client has had to wait for a slice, they are short. */
#define HURRY_NS SECOND
/* A bus that was slow may be so again: a Pi's follows its core clock, down to 40% at idle. */
#define GROWTH_DIVISOR 16
#define LIGHT_CONNECTIONS 16
#define LIGHT_BYTES (256 << 10)

/* What clients send during a slice adds to the wait of the last, so it has to be quick to serve. */
static bool clients_are_light(void)
{
	return connections_count() <= LIGHT_CONNECTIONS && quotas_total_bytes() <= LIGHT_BYTES;
}

int64_t pace_start(struct pace *pace)
{
	pace->started_ns = clock_now_ns();
	if (pace->unfinished && pace->batches != connections_batches())
		pace->hurry_until_ns = pace->started_ns + HURRY_NS;
	pace->slice_ns = pace->started_ns < pace->hurry_until_ns || !clients_are_light()
				 ? SHORT_SLICE_NS
				 : max64(pace->long_ns, SHORT_SLICE_NS);
	return pace->slice_ns;
}

void pace_end(struct pace *pace, int64_t again_ns)
{
	int64_t took_ns = max64(clock_now_ns() - pace->started_ns, 1),
		fitting_ns = min64(pace->slice_ns * LONG_SLICE_NS / took_ns, LONG_SLICE_NS);

	pace->unfinished = again_ns != NEVER;
	pace->batches = connections_batches();
	/* Only a slice that was used up can show that the bus is fast. */
	if (again_ns == 0 && pace->long_ns == 0)
		pace->long_ns = fitting_ns;
	else if (again_ns == 0)
		pace->long_ns += max64(pace->long_ns, SHORT_SLICE_NS) / GROWTH_DIVISOR;
	pace->long_ns = min64(pace->long_ns, fitting_ns);
}
