/* server.h: the devices, the listeners and the clients of one daemon. */
#ifndef DAEMON_SERVER_H
#define DAEMON_SERVER_H

#include <event2/event.h>

#include "daemon/config/config.h"
#include "daemon/process/privileges.h"
#include "daemon/process/retry.h"

struct server;

/* Opens the listeners and devices, or logs why not and returns NULL. config is borrowed until a
 * reload replaces it. account is the user that the process is about to become. health is notified
 * when a device fails or recovers. */
struct server *server_create(struct event_base *base, const struct config *config,
			     const struct account *account, struct observer health);

/* Leaves the goodbye text or a blank on each display, blocking for less than a second. */
void server_destroy(struct server *server);

/* Switches to config. If a socket will not open, logs why, changes nothing and returns false. */
bool server_reload(struct server *server, const struct config *config);

/* Makes a client that owns the socket. context is the server. An unknown or empty name means the
 * first display. */
void server_add_client(void *context, int fd, const char *display, bool control);

void server_show_test_pattern(struct server *server);

/* Writes one line that names the failing devices, or else counts the displays. */
void server_describe(const struct server *server, char *text, size_t size);

#endif
