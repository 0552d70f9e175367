/* choice.h: which disks are watched, and what they are called. */
#ifndef CLIENTS_STATS_PROBES_DISKS_CHOICE_H
#define CLIENTS_STATS_PROBES_DISKS_CHOICE_H

#include "clients/stats/probes/disks/datasets.h"

struct disk {
	char name[128];
	/* The mount point, dataset or user's pattern from which the name is made. */
	char path[PATTERN_BYTES];
	const struct mount *mount; /* may be NULL */
	/* A disk with neither a mount nor a dataset is not mounted. */
	const struct dataset *dataset;
};

struct disks {
	ARRAY_OF(struct disk);
};

/* Lists the disks that the user has chosen, or else one disk for each file system, pool and quota.
 * Their names are unique. The caller frees the list. */
void disks_choose(struct disks *disks, struct sample *sample, const struct mounts *mounts,
		  const struct datasets *datasets);

#endif
