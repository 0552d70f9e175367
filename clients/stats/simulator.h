/* simulator.h: a private lcdmuxd with one simulated module, on a free loopback port. */
#ifndef CLIENTS_STATS_SIMULATOR_H
#define CLIENTS_STATS_SIMULATOR_H

#include <stdbool.h>
#include <stdio.h>
#include <sys/types.h>

#include "common/endpoint.h"

struct simulator {
	pid_t pid;
	FILE *log;
	struct endpoint server;
	char error[512];
};

/* module is a name from the catalogue, or a size in cells or in pixels. Returns false with the
 * cause in error. Close the simulator either way. */
bool simulator_open(struct simulator *simulator, const char *module);
void simulator_close(struct simulator *simulator);

#endif
