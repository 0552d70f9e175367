/* loads.h: what a client can do to the daemon within the limits, each at its full size. */
#ifndef TESTS_BENCH_LOADS_H
#define TESTS_BENCH_LOADS_H

#include "tests/bench/measure.h"

struct load {
	const char *name; /* NULL ends the table */
	void (*run)(struct daemon_fixture *fixture);
};

extern const struct load loads[];

/* Ends the further clients that a load has connected. */
void loads_leave(void);

#endif
