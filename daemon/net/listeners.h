/* listeners.h: the sockets that a configuration asks for, and those from systemd. */
#ifndef DAEMON_NET_LISTENERS_H
#define DAEMON_NET_LISTENERS_H

#include <event2/event.h>

#include "daemon/config/config.h"
#include "daemon/process/privileges.h"

/* Takes over an accepted socket. display is the name of its display, or empty for the first. */
typedef void listener_accept_fn(void *context, int fd, const char *display, bool control);

struct listeners {
	struct event_base *base;
	listener_accept_fn *accept;
	void *context;
	struct account account; /* the owner of the control socket */
	struct listener *first;
};

struct listeners listeners_make(struct event_base *base, listener_accept_fn *accept, void *context,
				const struct account *account);

/* Takes over the sockets that systemd has passed. Returns false after logging why it cannot. */
bool listeners_inherit(struct listeners *all);

/* Opens the sockets that the configuration adds, and then closes those that it no longer has. Logs
 * and returns false if a socket will not open. To undo a failed call, call this again with the
 * previous configuration. */
bool listeners_configure(struct listeners *all, const struct config *config);

void listeners_close(struct listeners *all);

#endif
