/* mounts.h: a machine's mounts, and which of them are disks. */
#ifndef CLIENTS_STATS_PROBES_DISKS_MOUNTS_H
#define CLIENTS_STATS_PROBES_DISKS_MOUNTS_H

#include <stdbool.h>
#include <sys/types.h>

#include "common/array.h"

struct mount {
	const char *point; /* as the machine has it, without its root */
	const char *type, *source;
	dev_t device;
	bool whole;	       /* it is no folder within its file system */
	bool read_only;	       /* by the owner's wish */
	bool forced_read_only; /* by the kernel, after an error */
	bool hidden;	       /* the machine has it, but it cannot be reached under the root */
};

/* Start from a zeroed one. They point into the table. */
struct mounts {
	ARRAY_OF(struct mount);
	struct libmnt_table *table;
	char *text; /* that the table was parsed from */
};

/* Of those on top of each other, only the last. The root must be the same at each call. */
void mounts_update(struct mounts *mounts, const char *root);
void mounts_free(struct mounts *mounts);

/* True for one that the automatic choice takes. */
bool mount_is_disk(const struct mount *mount);

bool mount_is_remote(const struct mount *mount);

/* True if asking for its size might never return. */
bool mount_may_block(const struct mount *mount);

/* True for two ways to one file system. */
bool mounts_share_storage(const struct mount *a, const struct mount *b);

#endif
