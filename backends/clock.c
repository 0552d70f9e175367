#include "backends/clock.h"

#include <time.h>

/* Going to sleep and waking up again takes about this long. */
#define SPIN_MAX_NS (20 * MICROSECOND)

int64_t clock_now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * SECOND + now.tv_nsec;
}

void clock_wait_until(int64_t deadline_ns)
{
	const struct timespec deadline = { .tv_sec = (time_t)(deadline_ns / SECOND),
					   .tv_nsec = (long)(deadline_ns % SECOND) };

	for (int64_t now = clock_now_ns(); now < deadline_ns; now = clock_now_ns()) {
		if (deadline_ns - now > SPIN_MAX_NS)
			clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &deadline, NULL);
	}
}
