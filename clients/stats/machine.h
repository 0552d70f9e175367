/* machine.h: the machine that probes look at, and what the user has chosen of it. */
#ifndef CLIENTS_STATS_MACHINE_H
#define CLIENTS_STATS_MACHINE_H

#include <sys/statvfs.h>
#include <time.h>

#include "common/array.h"
#include "common/endpoint.h"
#include "common/patterns.h"

/* In degrees Celsius, for a sensor that has no limit of its own. */
#define USUAL_LIMIT 80

#define LIST_BYTES 2048

/* What the user calls a disk, a sensor or the like. */
struct alias {
	char name[64], pattern[PATTERN_BYTES];
	int line;
};

struct machine {
	char root[256]; /* in front of every path; "" for this machine */
	/* Lists of patterns. The first three replace the automatic choice. */
	char disks[LIST_BYTES], interfaces[LIST_BYTES], sensors[LIST_BYTES], ignore[LIST_BYTES];
	struct {
		ARRAY_OF(struct alias);
	} aliases;
	/* What is asked only if the user names it. An empty host or address is none. */
	char ups_name[64]; /* empty for the server's first */
	struct endpoint ups_server;
	char containers[256]; /* a socket's path, or a URL */
	bool twelve_hours;
	/* What no file can stand in for. */
	int (*statvfs)(const char *path, struct statvfs *status);
	time_t (*time)(time_t *now);
};

#endif
