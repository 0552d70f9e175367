#include "common/clock.h"

#include <time.h>

/* Going to sleep and waking up again takes about this long. */
#define SPIN_MAX_NS (20 * MICROSECOND)
/* A sleep overruns by at least this much, so we ask for less and spin through the rest. */
#define WAKE_NS (10 * MICROSECOND)

static int64_t read_ns(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return now.tv_sec * SECOND + now.tv_nsec;
}

int64_t clock_now_ns(void)
{
	return read_ns(CLOCK_MONOTONIC);
}

int64_t clock_wall_ns(void)
{
	return read_ns(CLOCK_REALTIME);
}

int64_t clock_asleep_ns(void)
{
	int64_t boot_ns = read_ns(CLOCK_BOOTTIME);

	return boot_ns - clock_now_ns();
}

static void sleep_until(int64_t time_ns)
{
	const struct timespec time = { .tv_sec = (time_t)(time_ns / SECOND),
				       .tv_nsec = (long)(time_ns % SECOND) };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL);
}

void clock_wait_until(int64_t deadline_ns)
{
	for (int64_t now = clock_now_ns(); now < deadline_ns; now = clock_now_ns()) {
		if (deadline_ns - now > SPIN_MAX_NS)
			sleep_until(deadline_ns - WAKE_NS);
	}
}
