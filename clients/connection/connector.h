/* connector.h: opens a socket to the daemon, over TCP or to its control socket, without blocking.
 * Only this folder includes it. */
#ifndef CLIENTS_CONNECTION_CONNECTOR_H
#define CLIENTS_CONNECTION_CONNECTOR_H

#include "common/endpoint.h"
#include "common/timer.h"

struct connector;

/* Takes the connected socket, which the callee then owns, or -1 and a sentence for the user. The
 * callback comes once, from the loop, and may destroy the connector. */
typedef void connector_callback(void *context, int fd, const char *error);

/* name is the server as errors should call it. Both it and server must outlive the connector. */
struct connector *connector_create(struct event_base *base, const struct endpoint *server,
				   const char *name, connector_callback *callback, void *context);
void connector_destroy(struct connector *connector);

/* True if the other end of a TCP socket is on another host. */
bool peer_is_remote(int fd);

#endif
