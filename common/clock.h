/* clock.h: monotonic time, in nanoseconds. */
#ifndef COMMON_CLOCK_H
#define COMMON_CLOCK_H

#include "common/duration.h"

#define NEVER INT64_MAX

int64_t clock_now_ns(void);

/* Blocks until the deadline and never returns early, signals or not. */
void clock_wait_until(int64_t deadline_ns);

#endif
