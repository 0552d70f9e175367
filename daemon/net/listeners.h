/* listeners.h: the sockets that a configuration asks for, and those from systemd. */
#ifndef DAEMON_NET_LISTENERS_H
#define DAEMON_NET_LISTENERS_H

#include <event2/event.h>

#include "daemon/config/config.h"

/* Set the first three members and zero the rest. */
struct listeners {
	struct event_base *base;
	/* Gets a socket to own. display is empty for the first. */
	void (*accept)(void *context, int fd, const char *display, bool control);
	void *context;
	struct listener *first;
};

/* Takes over the sockets that systemd has passed. Returns false after logging why it cannot. */
bool listeners_inherit(struct listeners *all);

/* Closes those that the configuration lacks and opens those that it adds,
 * leaving the others alone. Returns false after logging what would not open. */
bool listeners_follow(struct listeners *all, const struct config *config);

void listeners_close(struct listeners *all);

#endif
