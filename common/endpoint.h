/* endpoint.h: a server's address as people write it. */
#ifndef COMMON_ENDPOINT_H
#define COMMON_ENDPOINT_H

#define DEFAULT_HOST "127.0.0.1"
#define DEFAULT_PORT "13666"
#define DEFAULT_CONTROL "/run/lcdmux/control"
#define HOST_BYTES_MAX 255

struct endpoint {
	char host[HOST_BYTES_MAX + 1]; /* or the path of a Unix socket, which starts with '/' */
	char port[6];
};

/* Reads HOST, HOST:PORT, PORT, an IPv6 address, [IPv6]:PORT or a path; what
 * is left out takes its default. Returns NULL, or what is wrong with text. */
const char *endpoint_parse(struct endpoint *endpoint, const char *text);
const char *endpoint_parse_with_port(struct endpoint *endpoint, const char *text,
				     const char *default_port);

#endif
