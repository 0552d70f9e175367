/* counter.h: the rate at which one of the kernel's counters rises. */
#ifndef CLIENTS_STATS_PROBES_COUNTER_H
#define CLIENTS_STATS_PROBES_COUNTER_H

#include <stdbool.h>
#include <stdint.h>

/* Start from a zeroed one. */
struct counter {
	bool started;
	uint64_t count;
	int64_t read_ns;
	double rate; /* up to that reading, or NAN */
};

/* Takes a reading. Returns the rise in a second since the last, or NAN if that cannot be told. */
double counter_rate(struct counter *counter, uint64_t count, int64_t now_ns);

#endif
