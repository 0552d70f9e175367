/* acceptor.h: accept connections on every address that a name stands for, or on a Unix socket. */
#ifndef DAEMON_NET_ACCEPTOR_H
#define DAEMON_NET_ACCEPTOR_H

#include <event2/event.h>

#include "backends/fault.h"
#include "common/endpoint.h"

#define ADDRESS_TEXT_MAX 112

struct acceptor;

/* Gets a non-blocking socket to own. */
typedef void acceptor_accept_fn(void *context, int fd);

/* Adds acceptors to the front of *list and logs their addresses. */
int acceptor_open(struct acceptor **list, struct event_base *base, const struct endpoint *endpoint,
		  acceptor_accept_fn *accept, void *context, struct fault *fault);

/* The same for a Unix socket that only our user and the group, which may be empty, can use. */
int acceptor_open_control(struct acceptor **list, struct event_base *base, const char *path,
			  const char *group, acceptor_accept_fn *accept, void *context,
			  struct fault *fault);

/* The same for a socket that listens already. Returns its family or a negative errno. */
int acceptor_adopt(struct acceptor **list, struct event_base *base, int fd,
		   acceptor_accept_fn *accept, void *context);

/* The address of one that listens beyond loopback, or NULL. */
const char *acceptor_find_exposed(const struct acceptor *list);

void acceptor_close_all(struct acceptor *list);

/* The other end of an accepted socket, as one word. */
void acceptor_name_peer(int fd, char name[ADDRESS_TEXT_MAX]);

#endif
