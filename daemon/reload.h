/* reload.h: make the server's displays, schedulers and inputs those of a configuration. */
#ifndef DAEMON_RELOAD_H
#define DAEMON_RELOAD_H

#include "daemon/server.h"

/* Keeps each device whose section is the same, and every client and screen.
 * Returns false without memory; a server that had users cannot go on after that. */
bool lineup_follow(struct server *server, const struct config *config);

/* For when the clients and kept screens have gone. */
void lineup_close(struct server *server);

#endif
