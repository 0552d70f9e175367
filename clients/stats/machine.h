/* machine.h: the machine that probes look at, and what the user has chosen of it. */
#ifndef CLIENTS_STATS_MACHINE_H
#define CLIENTS_STATS_MACHINE_H

#include <sys/statvfs.h>
#include <time.h>

#include "common/array.h"
#include "common/patterns.h"

#define LIST_BYTES 2048

/* What the user calls a disk, a sensor or the like. */
struct naming {
	char name[64], pattern[PATTERN_BYTES];
	int line;
};

struct machine {
	char root[256]; /* in front of every path; "" for this machine */
	/* Lists of patterns. The first three replace the automatic choice. */
	char disks[LIST_BYTES], interfaces[LIST_BYTES], sensors[LIST_BYTES], ignore[LIST_BYTES];
	struct {
		ARRAY_OF(struct naming);
	} namings;
	bool twelve_hours;
	/* What no file can stand in for. */
	int (*statvfs)(const char *path, struct statvfs *status);
	time_t (*time)(time_t *now);
};

#endif
