/* space.h: how full a mount is. */
#ifndef CLIENTS_STATS_PROBES_DISKS_SPACE_H
#define CLIENTS_STATS_PROBES_DISKS_SPACE_H

#include "clients/stats/items.h"
#include "clients/stats/probes/disks/mounts.h"

/* An amount that is not known is NAN. */
struct space {
	double used, free; /* in bytes; the blocks reserved for root count as neither */
	double inodes;	   /* in percent */
	int error;	   /* the errno of a failed measurement, or 0 */
};

extern const struct space space_unknown;

/* Measures a mount without blocking. A mount that might block is measured in a job, so its space is
 * unknown at first. */
struct space space_of(struct sample *sample, const struct mount *mount);

/* Returns the percentage that is used, rounded up as df does; or NAN. */
double space_percent(double used, double free);

#endif
