/* host.h: a machine's name, and the address most likely to reach it. */
#ifndef COMMON_HOST_H
#define COMMON_HOST_H

#include "common/addresses.h"

#define HOST_NAME_BYTES 65

/* Start from a zeroed one, and keep it: a cable that held the address is missed when it is pulled.
 */
struct host_address {
	char text[INET6_ADDRSTRLEN]; /* or "no link", or "no network" */
	char interface[IF_NAMESIZE]; /* that has it, or had it */
	bool lost;		     /* that interface has no carrier */
};

/* Without the domain. root is "" for this machine. */
void host_read_name(char name[HOST_NAME_BYTES], const char *root);

/* interfaces are patterns for those to prefer, or "". */
void host_choose_address(struct host_address *host, const struct addresses *addresses,
			 const char *root, const char *interfaces);

/* Returns a socket that becomes readable when an address, a route or a carrier comes or goes, or
 * -1. */
int host_watch_open(void);
/* Returns whether there was any news. */
bool host_watch_drain(int fd);

#endif
