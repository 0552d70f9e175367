/* endpoint.h: a server's address as people write it. */
#ifndef PROTOCOL_ENDPOINT_H
#define PROTOCOL_ENDPOINT_H

#define DEFAULT_HOST "127.0.0.1"
#define DEFAULT_PORT "13666"

struct endpoint {
	char host[256];
	char port[6];
};

/* Reads HOST, HOST:PORT, PORT, an IPv6 address or [IPv6]:PORT; what is left
 * out takes its default. Returns NULL, or what is wrong with text. */
const char *endpoint_parse(struct endpoint *endpoint, const char *text);

#endif
