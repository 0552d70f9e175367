/* space.h: how full a mount is. */
#ifndef CLIENTS_STATS_PROBES_DISKS_SPACE_H
#define CLIENTS_STATS_PROBES_DISKS_SPACE_H

#include "clients/stats/items.h"
#include "clients/stats/probes/disks/mounts.h"

/* What is not known is NAN. */
struct space {
	double used, free; /* in bytes; what is kept back for root is neither */
	double inodes;	   /* in percent */
	int error;	   /* an errno if it gave no answer, or 0 */
};

extern const struct space space_unknown;

/* It never blocks: one that might is asked in a job, and is not known at first. */
struct space space_of(struct sample *sample, const struct mount *mount);

/* As df rounds it. */
double space_percent(double used, double free);

#endif
