#include "clients/stats/net/tcp.h"

#include <errno.h>
#include <netdb.h>
#include <string.h>
#include <unistd.h>

int tcp_connect(const struct endpoint *server, const char **error)
{
	const struct addrinfo hints = { .ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV };
	struct addrinfo *addresses;
	int status = getaddrinfo(server->host, server->port, &hints, &addresses), fd = -1;

	*error = gai_strerror(status);
	if (status != 0)
		return -1;
	for (const struct addrinfo *at = addresses; at && fd < 0; at = at->ai_next) {
		fd = socket(at->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
		if (fd >= 0 && connect(fd, at->ai_addr, at->ai_addrlen) == 0)
			break;
		*error = strerror(errno);
		if (fd >= 0)
			close(fd);
		fd = -1;
	}
	freeaddrinfo(addresses);
	return fd;
}
