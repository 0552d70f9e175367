/* http_guard.h: tell a browser's request from a client by a connection's first bytes. */
#ifndef DAEMON_NET_HTTP_GUARD_H
#define DAEMON_NET_HTTP_GUARD_H

#include <stdbool.h>
#include <stddef.h>

#define HTTP_GUARD_BYTES 8

/* Start from a zeroed one. */
struct http_guard {
	char bytes[HTTP_GUARD_BYTES + 1];
	size_t count;
};

/* Give it each read. A web page can make a browser send lines of its choice, but only
 * after the browser's own first word. */
bool http_guard_trips(struct http_guard *http_guard, const char *bytes, size_t count);

#endif
