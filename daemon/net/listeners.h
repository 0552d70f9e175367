/* acceptors.h: where the server listens, and whom it lets in. */
#ifndef DAEMON_NET_LISTENERS_H
#define DAEMON_NET_LISTENERS_H

#include "daemon/server.h"

/* Takes over the sockets that systemd has passed. Returns false after logging why it cannot. */
bool listeners_inherit(struct server *server);

/* Closes the listeners that the configuration lacks and opens those that it adds,
 * leaving the others alone. Returns false after logging what would not open. */
bool listeners_follow(struct server *server, const struct config *config);

void listeners_close(struct server *server);

#endif
