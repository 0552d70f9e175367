/* addresses.h: a machine's addresses and default routes. */
#ifndef COMMON_ADDRESSES_H
#define COMMON_ADDRESSES_H

#include <net/if.h>
#include <netinet/in.h>
#include <stdbool.h>
#include <stdint.h>

#include "common/array.h"

/* One with AF_UNSPEC stands for an interface that is set up, whether it has addresses or not. */
struct address {
	char interface[IF_NAMESIZE]; /* empty if that cannot be told */
	int family;
	uint8_t bytes[16];
	int prefix;
	bool running;
	bool temporary; /* temporary, or on its way out */
};

struct route {
	struct address network; /* of a default route, its gateway with a prefix of 0 */
	int64_t metric;
};

struct addresses {
	ARRAY_OF(struct address);
	struct {
		ARRAY_OF(struct route);
	} routes;
};

/* Under a root they are those of its first process, if that can be seen, and otherwise ours.
 * Loopback and IPv6's link-local ones are left out. */
void addresses_read(struct addresses *addresses, const char *root);
void addresses_free(struct addresses *addresses);

/* In so many of their first bits. */
bool bits_agree(const uint8_t *a, const uint8_t *b, int bits);

/* True if both are of one family, and agree in so many bits. */
bool address_shares(const struct address *a, const struct address *b, int bits);

const char *address_format(const struct address *address, char text[INET6_ADDRSTRLEN]);

#endif
