/* choice.h: which disks are watched, and what they are called. */
#ifndef CLIENTS_STATS_PROBES_DISKS_CHOICE_H
#define CLIENTS_STATS_PROBES_DISKS_CHOICE_H

#include "clients/stats/probes/disks/datasets.h"

struct disk {
	char name[128];
	char path[PATTERN_BYTES]; /* what it is named for: its mount point or dataset, or the user's
				     word */
	const struct mount *mount;     /* or NULL */
	const struct dataset *dataset; /* or NULL; with neither it is not mounted */
};

struct disks {
	ARRAY_OF(struct disk);
};

/* The user's choice, or else one for each file system, pool and quota. No two have one name. The
 * caller frees the list. */
void disks_choose(struct disks *disks, struct sample *sample, const struct mounts *mounts,
		  const struct datasets *datasets);

#endif
