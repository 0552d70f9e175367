/* listen.h: the addresses that clients connect to. */
#ifndef DAEMON_CONFIG_LISTEN_H
#define DAEMON_CONFIG_LISTEN_H

#include "common/endpoint.h"
#include "common/ini/reader.h"

#define ENDPOINTS_MAX 16

struct listen_config {
	struct endpoint endpoints[ENDPOINTS_MAX];
	size_t count;
	int line; /* 0 for the default */
};

/* Leaves listen alone if the key is absent. Looks no name up. */
void listen_config_read(struct reader *reader, struct listen_config *listen);

/* Reports each address that is in both, or for the same list each that is in it twice. */
void listen_check_apart(struct config_file *file, const struct listen_config *listen,
			const struct listen_config *other);

#endif
