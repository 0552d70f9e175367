/* listener.h: accept TCP connections on every address that a name stands for. */
#ifndef DAEMON_LISTENER_H
#define DAEMON_LISTENER_H

#include <event2/event.h>

#include "backends/fault.h"
#include "protocol/endpoint.h"

struct listener;

/* Gets a non-blocking socket to own, and the target that the listener was opened with. */
typedef void listener_accept_fn(void *context, void *target, int fd);

/* Adds listeners to the front of *list and logs their addresses. */
int listener_open(struct listener **list, struct event_base *base, const struct endpoint *endpoint,
		  listener_accept_fn *accept, void *context, void *target, struct fault *fault);
void listener_close_all(struct listener *list);

#endif
