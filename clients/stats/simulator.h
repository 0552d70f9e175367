/* simulator.h: an lcdmuxd of our own with one simulated module, on a free loopback port. */
#ifndef CLIENTS_STATS_SIMULATOR_H
#define CLIENTS_STATS_SIMULATOR_H

#include <stdio.h>
#include <sys/types.h>

#include "clients/common/remote.h"

struct simulator {
	pid_t pid;
	FILE *log;

	struct remote remote;
};

/* module is a name from the catalogue, or a character module's size. It is as remote.h's functions.
 * Close it either way. */
int simulator_open(struct simulator *simulator, const char *module);
void simulator_close(struct simulator *simulator);

#endif
