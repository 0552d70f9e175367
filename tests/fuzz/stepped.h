/* stepped.h: a clock and timers that stand in for the product's, at link time. */
#ifndef TESTS_FUZZ_STEPPED_H
#define TESTS_FUZZ_STEPPED_H

#include <stdint.h>

void stepped_reset(void);

/* Lets the time pass and fires the timers that fall in it, up to a fixed number. */
void stepped_pass(int64_t span_ns);

#endif
