/* listeners.h: the sockets that a configuration asks for, and those from systemd. */
#ifndef DAEMON_NET_LISTENERS_H
#define DAEMON_NET_LISTENERS_H

#include <event2/event.h>

#include "daemon/config/config.h"
#include "daemon/process/privileges.h"

/* Set the first four members and zero the rest. */
struct listeners {
	struct event_base *base;
	/* Gets a socket to own. display is empty for the first. */
	void (*accept)(void *context, int fd, const char *display, bool control);
	void *context;
	struct account account; /* whom the control socket belongs to */
	struct listener *first;
};

/* Takes over the sockets that systemd has passed. Returns false after logging why it cannot. */
bool listeners_inherit(struct listeners *all);

/* Opens those that the configuration adds and then closes those that it lacks, leaving the
 * others alone. Returns false after logging what would not open; following the configuration
 * from before then undoes it. */
bool listeners_configure(struct listeners *all, const struct config *config);

void listeners_close(struct listeners *all);

#endif
