/* acceptor.h: accept connections on every address that a name stands for, or on a Unix socket. */
#ifndef DAEMON_NET_ACCEPTOR_H
#define DAEMON_NET_ACCEPTOR_H

#include <event2/event.h>

#include "backends/fault.h"
#include "common/endpoint.h"

#define ADDRESS_TEXT_MAX 112

struct listener;

/* Gets a non-blocking socket to own. */
typedef void listener_accept_fn(void *context, int fd);

/* Adds listeners to the front of *list and logs their addresses. */
int listener_open(struct listener **list, struct event_base *base, const struct endpoint *endpoint,
		  listener_accept_fn *accept, void *context, struct fault *fault);

/* The same for a Unix socket that only our user and the group, which may be empty, can use. */
int listener_open_control(struct listener **list, struct event_base *base, const char *path,
			  const char *group, listener_accept_fn *accept, void *context,
			  struct fault *fault);

/* The same for a socket that listens already. Returns its family or a negative errno. */
int listener_adopt(struct listener **list, struct event_base *base, int fd,
		   listener_accept_fn *accept, void *context);

/* The address of one that listens beyond loopback, or NULL. */
const char *listener_find_exposed(const struct listener *list);

void listener_close_all(struct listener *list);

/* The other end of an accepted socket, as one word. */
void listener_name_peer(int fd, char name[ADDRESS_TEXT_MAX]);

#endif
