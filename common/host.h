/* host.h: a machine's name, and the address most likely to reach it. */
#ifndef COMMON_HOST_H
#define COMMON_HOST_H

#include "common/addresses.h"

#define HOST_NAME_BYTES 65

/* A zeroed host_address is ready for use. Keep it between calls: it remembers which interface had
 * the address, and so can tell that its cable was pulled. */
struct host_address {
	char text[INET6_ADDRSTRLEN]; /* or "no link", or "no network" */
	char interface[IF_NAMESIZE]; /* the interface that has the address, or last had it */
	bool lost;		     /* that interface has no carrier */
};

/* Reads the host's name without its domain. root is "" for this machine. */
void host_read_name(char name[HOST_NAME_BYTES], const char *root);

/* Updates host with the best address. interfaces lists patterns for those to prefer, or is "". */
void host_choose_address(struct host_address *host, const struct addresses *addresses,
			 const char *root, const char *interfaces);

/* Returns a socket that is readable after a change of address, route or carrier; or -1. */
int host_watch_open(void);
/* Empties that socket. Returns true if it had reported a change. */
bool host_watch_drain(int fd);

#endif
