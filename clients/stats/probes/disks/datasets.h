/* datasets.h: ZFS datasets, which share their pool's free space as far as their quotas allow. */
#ifndef CLIENTS_STATS_PROBES_DISKS_DATASETS_H
#define CLIENTS_STATS_PROBES_DISKS_DATASETS_H

#include "clients/stats/probes/disks/space.h"

struct dataset {
	char name[256];
	const struct mount *mount; /* NULL if it is not mounted */
	double own, free;	   /* as df has them */
	double all; /* with its snapshots, children and volumes; NAN unless zfs has said */
	double quota, own_quota; /* 0 for none; NAN unless zfs has said */
};

/* Sorted by name, and each pool is there itself. */
struct datasets {
	ARRAY_OF(struct dataset);
};

/* From the mounts, and from "zfs list" where that is there. The caller frees the list. */
void datasets_read(struct datasets *datasets, struct sample *sample, const struct mounts *mounts);

const struct dataset *datasets_find(const struct datasets *datasets, const char *name);

/* True for a pool, and for a dataset with a quota: those can fill up by themselves. */
bool dataset_is_disk(const struct datasets *datasets, const struct dataset *dataset);

/* With by_quota, what is free is what its quota leaves, even if the pool has less. */
struct space dataset_space(const struct datasets *datasets, const struct dataset *dataset,
			   bool by_quota);

#endif
