/* allow.h: the networks that clients may come from, and those that are trusted. */
#ifndef DAEMON_CONFIG_ALLOW_H
#define DAEMON_CONFIG_ALLOW_H

#include <netinet/in.h>

#include "common/ini/reader.h"

#define NETWORKS_MAX 64

struct allow_list {
	struct network {
		int family, bits;
		uint8_t bytes[sizeof(struct in6_addr)];
	} networks[NETWORKS_MAX];
	size_t count;
	bool restricted; /* If this is false, every address is admitted. */
};

void allow_config_read(struct reader *reader, struct allow_list *allow, struct allow_list *trusted);
bool allow_admits(const struct allow_list *allow, const struct sockaddr_storage *peer);
bool address_is_loopback(const struct sockaddr_storage *address);

#endif
