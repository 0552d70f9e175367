/* server.h: the devices, the listeners and the clients of one daemon. */
#ifndef DAEMON_SERVER_H
#define DAEMON_SERVER_H

#include <event2/event.h>

#include "daemon/config/config.h"
#include "daemon/process/privileges.h"
#include "daemon/process/retry.h"

struct server;

/* Logs why and returns NULL if it cannot listen. It uses the configuration until a reload brings
 * another. account is whom the process is about to become. health is told when a device fails or
 * recovers. */
struct server *server_create(struct event_base *base, const struct config *config,
			     const struct account *account, struct observer health);

/* Leaves the goodbye text or a blank on each display, blocking for less than a second. */
void server_destroy(struct server *server);

/* Logs why and returns false if it cannot listen, and then nothing has changed. */
bool server_reload(struct server *server, const struct config *config);

/* Takes over the socket. An unknown display is the first. */
void server_add_client(struct server *server, int fd, const char *display, bool control);

void server_show_test_pattern(struct server *server);

/* One line on how its devices are. */
void server_describe(const struct server *server, char *text, size_t size);

#endif
