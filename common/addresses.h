/* addresses.h: a machine's addresses and default routes. */
#ifndef COMMON_ADDRESSES_H
#define COMMON_ADDRESSES_H

#include <net/if.h>
#include <netinet/in.h>
#include <stdbool.h>
#include <stdint.h>

#include "common/array.h"

/* An entry whose family is AF_UNSPEC stands for an interface that is up, not for an address. */
struct address {
	char interface[IF_NAMESIZE]; /* empty if the interface is not known */
	int family;
	uint8_t bytes[16];
	int prefix;
	bool running;	/* the interface has a carrier */
	bool temporary; /* an IPv6 privacy address, or a deprecated one */
};

struct route {
	struct address network; /* for a default route: the gateway, with a prefix of 0 */
	int64_t metric;
};

struct addresses {
	ARRAY_OF(struct address);
	struct {
		ARRAY_OF(struct route);
	} routes;
};

/* Reads the addresses of process 1 under root, or our own if root is "" or hides that process.
 * Loopback and IPv6 link-local addresses are left out. The caller calls addresses_free(). */
void addresses_read(struct addresses *addresses, const char *root);
void addresses_free(struct addresses *addresses);

/* True if a and b have the same leading bits, of which bits gives the number. */
bool bits_agree(const uint8_t *a, const uint8_t *b, int bits);

/* True if the two addresses have the same family, and the same prefix of this many bits. */
bool address_shares(const struct address *a, const struct address *b, int bits);

const char *address_format(const struct address *address, char text[INET6_ADDRSTRLEN]);

#endif
