/* servers.h: the servers of servers.py, for a group of tests. */
#ifndef TESTS_SUPPORT_SERVERS_H
#define TESTS_SUPPORT_SERVERS_H

#include "tests/support/process.h"

struct servers {
	struct process process;
	char folder[SCRATCH_FOLDER_BYTES]; /* it has "cert", and the socket "engine" */
	int http, https, babbler, nut;
};

extern struct servers servers;

/* These are a cmocka group's. The first also turns any proxy off. */
int servers_start(void **state);
int servers_stop(void **state);

#endif
