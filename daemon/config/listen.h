/* listen.h: the addresses that clients connect to. */
#ifndef DAEMON_CONFIG_LISTEN_H
#define DAEMON_CONFIG_LISTEN_H

#include "common/endpoint.h"
#include "common/ini/reader.h"

#define ENDPOINTS_MAX 16

struct listen_config {
	struct endpoint endpoints[ENDPOINTS_MAX];
	size_t count;
	int line; /* the line of the setting, or 0 for the default */
};

/* Reads the key "listen", and changes nothing if it is absent. Host names are not resolved. */
void listen_config_read(struct reader *reader, struct listen_config *listen);

/* Reports each address that is in both lists. Pass one list twice to find its duplicates. */
void listen_check_apart(struct config_file *file, const struct listen_config *listen,
			const struct listen_config *other);

/* True if a connection to the server would surely reach one of these addresses. */
bool listen_is_reached_by(const struct listen_config *listen, const struct endpoint *server);

#endif
