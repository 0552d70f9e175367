/* acceptor.h: accept connections on every address that a name stands for, or on a Unix socket. */
#ifndef DAEMON_NET_ACCEPTOR_H
#define DAEMON_NET_ACCEPTOR_H

#include <event2/event.h>

#include "backends/fault.h"
#include "common/endpoint.h"

#define ADDRESS_TEXT_MAX 112

/* Takes over a non-blocking socket that has just been accepted. */
typedef void accept_fn(void *context, int fd);

struct acceptors {
	struct event_base *base;
	accept_fn *accept;
	void *context;
	struct acceptor *first;
};

struct acceptors acceptors_make(struct event_base *base, accept_fn *accept, void *context);

/* Listens on each address of the endpoint and logs it. Returns 0 or a negative errno. */
int acceptor_open(struct acceptors *all, const struct endpoint *endpoint, struct fault *fault);

/* Listens on a Unix socket that only its owner and group can use. Returns 0 or a negative errno. */
int acceptor_open_control(struct acceptors *all, const char *path, struct fault *fault);

/* Takes over a socket that is listening already. Returns its family or a negative errno. */
int acceptor_adopt(struct acceptors *all, int fd);

/* Returns the address of a socket in the list that listens beyond loopback, or NULL. */
const char *acceptor_find_exposed(const struct acceptor *list);

void acceptor_close_all(struct acceptor *list);

/* Writes a peer's address as one word: "HOST:PORT", or "local" for a Unix socket. */
void acceptor_name_peer(const struct sockaddr_storage *peer, char name[ADDRESS_TEXT_MAX]);

#endif
