/* tcp.h: connects to a server. Connecting blocks, so do it only in a job. */
#ifndef CLIENTS_STATS_NET_TCP_H
#define CLIENTS_STATS_NET_TCP_H

#include "common/endpoint.h"

/* Returns a socket, or -1 with the cause in *error. */
int tcp_connect(const struct endpoint *server, const char **error);

#endif
