#include "common/lookup.h"

#include <errno.h>
#include <fcntl.h>
#include <netdb.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static void look_up(const struct endpoint *server, int flags, struct address_list *out)
{
	const struct addrinfo hints = { .ai_socktype = SOCK_STREAM,
					.ai_flags = AI_NUMERICSERV | flags };
	struct addrinfo *found;

	memset(out, 0, sizeof(*out));
	out->status = getaddrinfo(server->host, server->port, &hints, &found);
	if (out->status != 0)
		return;
	for (const struct addrinfo *at = found; at && out->count < LOOKUP_ADDRESSES_MAX;
	     at = at->ai_next) {
		out->list[out->count].length = at->ai_addrlen;
		memcpy(&out->list[out->count++].bytes, at->ai_addr, at->ai_addrlen);
	}
	freeaddrinfo(found);
}

bool lookup_numeric(const struct endpoint *server, struct address_list *addresses)
{
	look_up(server, AI_NUMERICHOST, addresses);
	return addresses->count > 0;
}

/* getaddrinfo() may block for many seconds, so a child process calls it. A thread would not do:
 * the programs fork, and a child must not inherit the resolver's locks. */
int lookup_start(const struct endpoint *server, pid_t *child)
{
	int ends[2];

	if (pipe2(ends, O_CLOEXEC) < 0)
		return -errno;

	pid_t pid = fork();
	int cause = errno;
	if (pid == 0) {
		struct address_list addresses;

		/* The child must not keep its parent's sockets open. */
		dup2(ends[1], STDOUT_FILENO);
		closefrom(STDERR_FILENO + 1);
		look_up(server, 0, &addresses);
		_exit(write(STDOUT_FILENO, &addresses, sizeof(addresses)) < 0);
	}
	close(ends[1]);
	if (pid < 0) {
		close(ends[0]);
		return -cause;
	}
	*child = pid;
	return ends[0];
}

void lookup_read(int fd, struct address_list *addresses)
{
	if (read(fd, addresses, sizeof(*addresses)) != sizeof(*addresses))
		*addresses = (struct address_list){ .status = EAI_FAIL };
}

void lookup_stop(pid_t *child)
{
	if (*child > 0) {
		kill(*child, SIGKILL);
		while (waitpid(*child, NULL, 0) < 0 && errno == EINTR)
			continue;
	}
	*child = 0;
}
