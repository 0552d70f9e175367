/* clock.h: monotonic time, in nanoseconds. */
#ifndef BACKENDS_CLOCK_H
#define BACKENDS_CLOCK_H

#include <stdint.h>

#include "protocol/duration.h"

#define NEVER INT64_MAX

int64_t clock_now_ns(void);

/* Blocks until the deadline and never returns early, signals or not. */
void clock_wait_until(int64_t deadline_ns);

#endif
