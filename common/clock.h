/* clock.h: monotonic time, in nanoseconds. */
#ifndef COMMON_CLOCK_H
#define COMMON_CLOCK_H

#include <stdbool.h>

#include "common/duration.h"

#define NEVER INT64_MAX

int64_t clock_now_ns(void);

/* Returns the nanoseconds since 1970. Unlike clock_now_ns(), this clock can jump. */
int64_t clock_wall_ns(void);

/* Returns how long the machine has been suspended since it started. clock_now_ns() leaves that out.
 */
int64_t clock_asleep_ns(void);

/* True once time_ns has come. For NEVER it returns false without reading the clock. */
static inline bool clock_has_reached(int64_t time_ns)
{
	return time_ns != NEVER && clock_now_ns() >= time_ns;
}

/* Blocks until the deadline and never returns early, signals or not. */
void clock_wait_until(int64_t deadline_ns);

#endif
