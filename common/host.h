/* host.h: this machine's name and address. */
#ifndef COMMON_HOST_H
#define COMMON_HOST_H

#include <netinet/in.h>

struct host {
	char name[65];			/* without the domain */
	char address[INET6_ADDRSTRLEN]; /* the one most likely to reach it */
};

void host_read(struct host *host);

/* Returns a socket that becomes readable when an address comes or goes, or -1. */
int host_watch_open(void);
void host_watch_drain(int fd);

#endif
