/* The socket of a remote: over TCP, or the control socket. */
#include <grp.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "clients/common/remote.h"
#include "clients/common/signals.h"

static int connect_address(const struct addrinfo *address)
{
	int fd = socket(address->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	int err = 0, yes = 1;

	if (fd < 0)
		return -errno;
	if (connect(fd, address->ai_addr, address->ai_addrlen) < 0)
		err = errno == EINPROGRESS ? signals_wait(fd, POLLOUT, REMOTE_PATIENCE_MS) : -errno;
	if (err == 0) {
		socklen_t size = sizeof(err);

		getsockopt(fd, SOL_SOCKET, SO_ERROR, &err, &size);
		err = -err;
	}
	if (err < 0) {
		close(fd);
		return err;
	}
	setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &yes, sizeof(yes));
	return fd;
}

static int connect_control(struct remote *remote, const char *path)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	struct stat status;

	if (strlen(path) >= sizeof(address.sun_path))
		return remote_fail(remote, -ENAMETOOLONG,
				   "cannot connect to %s: a socket's path has a limit of %zu bytes",
				   path, sizeof(address.sun_path) - 1);
	snprintf(address.sun_path, sizeof(address.sun_path), "%.107s", path);
	snprintf(remote->name, sizeof(remote->name), "%s", path);
	remote->trusted = true;
	remote->fd = connect_address(&(struct addrinfo){ .ai_family = AF_UNIX,
							 .ai_addr = (struct sockaddr *)&address,
							 .ai_addrlen = sizeof(address) });
	if (remote->fd >= 0)
		return 0;

	const struct group *group =
		remote->fd == -EACCES && stat(path, &status) == 0 ? getgrgid(status.st_gid) : NULL;
	if (group)
		return remote_fail(remote, remote->fd,
				   "cannot connect to %s: join the group \"%s\", or use sudo", path,
				   group->gr_name);
	return remote_fail(
		remote, remote->fd,
		"cannot connect to %s: %s; is lcdmuxd running, with that as its control socket?",
		path, strerror(-remote->fd));
}

static int connect_server(struct remote *remote, const struct endpoint *server)
{
	const struct addrinfo hints = { .ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV };
	struct addrinfo *addresses;
	int status = getaddrinfo(server->host, server->port, &hints, &addresses);

	if (status != 0)
		return remote_fail(remote, -ENOENT, "cannot look up \"%s\": %s", server->host,
				   gai_strerror(status));
	for (const struct addrinfo *at = addresses; at && remote->fd < 0; at = at->ai_next)
		remote->fd = connect_address(at);
	freeaddrinfo(addresses);
	if (remote->fd < 0)
		return remote_fail(remote, remote->fd,
				   "cannot connect to %s: %s; is lcdmuxd running there?",
				   remote->name, strerror(-remote->fd));
	return 0;
}

int remote_dial(struct remote *remote, const struct endpoint *server)
{
	bool v6 = strchr(server->host, ':');

	*remote = (struct remote){ .fd = -1, .also_watch = -1, .error = "out of memory" };
	remote->reply = remote->buffer;
	snprintf(remote->name, sizeof(remote->name), "%s%s%s:%s", v6 ? "[" : "", server->host,
		 v6 ? "]" : "", server->port);

	int err = server->host[0] == '/' ? connect_control(remote, server->host)
					 : connect_server(remote, server);
	return err < 0 ? err : remote_send(remote, "hello");
}

bool remote_is_local(const struct remote *remote)
{
	char hosts[2][NI_MAXHOST] = { "", "" };

	for (int far = 0; far < 2 && !remote->trusted; far++) {
		struct sockaddr_storage address = { 0 };
		socklen_t length = sizeof(address);

		if (far)
			getpeername(remote->fd, (struct sockaddr *)&address, &length);
		else
			getsockname(remote->fd, (struct sockaddr *)&address, &length);
		getnameinfo((struct sockaddr *)&address, length, hosts[far], NI_MAXHOST, NULL, 0,
			    NI_NUMERICHOST);
	}
	return strcmp(hosts[0], hosts[1]) == 0 || starts_with(hosts[1], "127.");
}
