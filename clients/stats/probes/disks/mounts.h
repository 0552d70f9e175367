/* mounts.h: a machine's mounts, and which of them are disks. */
#ifndef CLIENTS_STATS_PROBES_DISKS_MOUNTS_H
#define CLIENTS_STATS_PROBES_DISKS_MOUNTS_H

#include <stdbool.h>
#include <sys/types.h>

#include "common/array.h"

struct mount {
	const char *point;	   /* the mount point, without the root in front */
	const char *type, *source; /* Both are empty for a / that only the host knows. */
	dev_t device;
	bool whole;	       /* The whole file system is mounted, and not one folder of it. */
	bool read_only;	       /* It was mounted read-only on purpose. */
	bool forced_read_only; /* The kernel has made it read-only after an error. */
	bool hidden;	       /* The machine has it, but we cannot reach it under the root. */
};

/* A zeroed list is empty. The mounts' strings point into the table. */
struct mounts {
	ARRAY_OF(struct mount);
	struct libmnt_table *table;
	bool rooted; /* The table is a container's, and has the host's mounts under the root. */
	char *text;  /* the text that the table was parsed from */
};

/* Reads the mounts again. Of several mounts on one point, only the topmost is listed. The root must
 * be the same at each call. */
void mounts_update(struct mounts *mounts, const char *root);
void mounts_free(struct mounts *mounts);

/* True for a mount that is watched unless the user chooses the disks. */
bool mount_is_disk(const struct mount *mount);

bool mount_is_remote(const struct mount *mount);

/* True if statvfs() on the mount might never return. */
bool mount_may_block(const struct mount *mount);

/* True if both mounts show the same file system. */
bool mounts_share_storage(const struct mount *a, const struct mount *b);

#endif
