/* lookup.h: finds the addresses of a server without blocking. */
#ifndef COMMON_LOOKUP_H
#define COMMON_LOOKUP_H

#include <stdbool.h>
#include <sys/socket.h>
#include <sys/types.h>

#include "common/endpoint.h"

#define LOOKUP_ADDRESSES_MAX 16

/* The outcome of a name's look-up. It is small enough to cross a pipe in one write. */
struct address_list {
	int status; /* getaddrinfo()'s */
	size_t count;
	struct socket_address {
		socklen_t length;
		struct sockaddr_storage bytes;
	} list[LOOKUP_ADDRESSES_MAX];
};

/* Fills in the list if the host is a numeric address. Returns false if it is a name. */
bool lookup_numeric(const struct endpoint *server, struct address_list *addresses);

/* Starts a child process that looks the name up. Returns a pipe, which the caller closes, or a
 * negative errno. Call lookup_read() once the pipe is readable, and lookup_stop() in any case. */
int lookup_start(const struct endpoint *server, pid_t *child);
void lookup_read(int fd, struct address_list *addresses);
/* Ends the child unless *child is 0, and sets *child to 0. */
void lookup_stop(pid_t *child);

#endif
