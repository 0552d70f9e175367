/* sample.h: the machine's figures, read from /proc. */
#ifndef CLIENTS_STATS_SAMPLE_H
#define CLIENTS_STATS_SAMPLE_H

#include <stdint.h>

#define UNKNOWN (-1)

/* Start from a zeroed one. A figure that cannot be read is UNKNOWN. */
struct sample {
	int cpu_promille; /* since the sample before, or since boot */
	int memory_promille;
	int64_t uptime_s;
	uint64_t busy_ticks, idle_ticks;
};

/* proc is where the proc file system is mounted. */
void sample_update(struct sample *sample, const char *proc);

#endif
