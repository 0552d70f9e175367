/* counter.h: the rate at which one of the kernel's counters rises. */
#ifndef CLIENTS_STATS_PROBES_COUNTER_H
#define CLIENTS_STATS_PROBES_COUNTER_H

#include <stdbool.h>
#include <stdint.h>

/* A zeroed counter has had no reading yet. */
struct counter {
	bool started;
	uint64_t count;
	int64_t read_ns;
	double rate; /* the rate up to the last reading, or NAN */
};

/* Takes a reading, and returns the rise per second since the last reading, or NAN if unknown. */
double counter_rate(struct counter *counter, uint64_t count, int64_t now_ns);

#endif
