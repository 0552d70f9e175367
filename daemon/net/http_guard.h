/* http_guard.h: tell a browser's request from a client by a connection's first bytes. */
#ifndef DAEMON_NET_HTTP_GUARD_H
#define DAEMON_NET_HTTP_GUARD_H

#include <stdbool.h>
#include <stddef.h>

#define HTTP_GUARD_BYTES 8

/* A zeroed guard is ready for a new connection. */
struct http_guard {
	char bytes[HTTP_GUARD_BYTES + 1];
	size_t count;
};

/* Pass in the bytes of each read. Returns true if the connection starts like HTTP or TLS. A web
 * page can make a browser send any lines, but only after the browser's own first word. */
bool http_guard_trips(struct http_guard *http_guard, const char *bytes, size_t count);

#endif
