/* machine.h: the machine that the probes look at, and which of its parts the user wants watched. */
#ifndef CLIENTS_STATS_MACHINE_H
#define CLIENTS_STATS_MACHINE_H

#include <sys/statvfs.h>
#include <time.h>

#include "clients/engine/sampling/sample.h"
#include "common/endpoint.h"
#include "common/patterns.h"

/* The temperature limit in degrees Celsius for a sensor that states none. */
#define USUAL_LIMIT 80
#define LIST_BYTES 2048
#define ALIASES_MAX 64

/* A line of [names]: the user's name for the disks, sensors or the like that match a pattern. */
struct alias {
	char name[64], pattern[PATTERN_BYTES];
	int line;
	bool used; /* A probe has found something that matches. */
};

struct machine {
	char root[256]; /* It goes in front of every path, and is empty for this machine. */
	/* These are lists of patterns. The first three replace the automatic choice. */
	char disks[LIST_BYTES], interfaces[LIST_BYTES], sensors[LIST_BYTES], ignore[LIST_BYTES];
	struct {
		ARRAY_OF(struct alias);
	} aliases;
	char ups_name[64];	    /* empty for the server's first UPS */
	struct endpoint ups_server; /* Its host is empty unless the user has named a UPS. */
	char containers[256];	    /* a socket's path or a URL, or empty */
	bool twelve_hours;
	bool asked_once; /* The program ends after its first samples, so it cannot ask again. */
	/* Tests replace these two, since no file under the root can stand in for them. */
	int (*statvfs)(const char *path, struct statvfs *status);
	time_t (*time)(time_t *now);
};

static inline const struct machine *machine_of(const struct sample *sample)
{
	return sample->context;
}

static inline const char *root_of(const struct sample *sample)
{
	return machine_of(sample)->root;
}

#endif
