/* datasets.h: ZFS datasets, which share their pool's free space as far as their quotas allow. */
#ifndef CLIENTS_STATS_PROBES_DISKS_DATASETS_H
#define CLIENTS_STATS_PROBES_DISKS_DATASETS_H

#include "clients/stats/probes/disks/space.h"

struct dataset {
	char name[256];
	const struct mount *mount; /* NULL if it is not mounted */
	double own, free;	   /* used and free bytes, as df reports them */
	/* The bytes used with snapshots, children and volumes. It is NAN without "zfs list". */
	double all;
	double quota, own_quota; /* quota and refquota: 0 for none, NAN without "zfs list" */
};

/* The list is sorted by name, and includes the root dataset of each pool. */
struct datasets {
	ARRAY_OF(struct dataset);
};

/* Reads the mounted datasets, and those from "zfs list" if it works. The caller frees the list. */
void datasets_read(struct datasets *datasets, struct sample *sample, const struct mounts *mounts);

const struct dataset *datasets_find(const struct datasets *datasets, const char *name);

/* True for a pool, and for a dataset with a quota: those can fill up by themselves. */
bool dataset_is_disk(const struct datasets *datasets, const struct dataset *dataset);

/* With by_quota, the free space is what the dataset's quota leaves, even if the pool has less. */
struct space dataset_space(const struct datasets *datasets, const struct dataset *dataset,
			   bool by_quota);

#endif
