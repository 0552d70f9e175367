#include "backends/controllers/lcdd/link.h"

#include <dirent.h>
#include <errno.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <unistd.h>

#include "common/clock.h"

#define LOOKUP_TIMEOUT_NS (30 * SECOND)
#define KEEPALIVE_IDLE_S 120

static void drop_descriptor(struct link *link)
{
	if (link->fd >= 0) {
		/* A child process may still hold a copy, which would keep it in the set. */
		epoll_ctl(link->events, EPOLL_CTL_DEL, link->fd, NULL);
		close(link->fd);
	}
	link->fd = -1;
	lookup_stop(&link->resolver);
}

static bool watch(const struct link *link, int operation, uint32_t events)
{
	return epoll_ctl(link->events, operation, link->fd,
			 &(struct epoll_event){ .events = events }) == 0;
}

static int give_up(const struct link *link, int cause, struct fault *fault)
{
	bool forbidden = cause == EPERM || cause == EACCES || cause == EAFNOSUPPORT;

	return fault_set(fault, -cause, "device", "cannot connect to %s: %s; %s", link->device,
			 strerror(cause),
			 forbidden
				 ? "a sandbox or a firewall forbids it, so allow the address with "
				   "IPAddressAllow= and RestrictAddressFamilies= in \"systemctl "
				   "edit lcdmuxd\", or in the firewall"
				 : "check that LCDd runs there, that its Bind and Port match, and "
				   "that no firewall or sandbox is in the way");
}

/* cause is the errno of the last attempt. */
static int try_next_address(struct link *link, int cause, struct fault *fault)
{
	link->stage = LINK_CONNECTING;
	for (drop_descriptor(link); link->tried < link->addresses.count; drop_descriptor(link)) {
		const struct socket_address *to = &link->addresses.list[link->tried++];

		link->deadline_ns = clock_now_ns() + LINK_TIMEOUT_S * SECOND;
		link->fd =
			socket(to->bytes.ss_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
		if (link->fd >= 0 &&
		    (connect(link->fd, (const struct sockaddr *)&to->bytes, to->length) == 0 ||
		     errno == EINPROGRESS) &&
		    watch(link, EPOLL_CTL_ADD, EPOLLOUT))
			return 0;
		/* A machine without IPv6 says less about the server than an earlier attempt. */
		if (!cause || errno != EAFNOSUPPORT)
			cause = errno;
	}
	return give_up(link, cause ? cause : EHOSTUNREACH, fault);
}

int link_open(struct link *link, const char *device, struct fault *fault)
{
	struct endpoint server;

	*link = (struct link){ LINK_LOOKING_UP, device, epoll_create1(EPOLL_CLOEXEC), .fd = -1 };
	if (link->events < 0)
		return give_up(link, errno, fault);
	endpoint_parse(&server, device);
	if (lookup_numeric(&server, &link->addresses))
		return try_next_address(link, 0, fault);
	link->deadline_ns = clock_now_ns() + LOOKUP_TIMEOUT_NS;
	link->fd = lookup_start(&server, &link->resolver);
	if (link->fd < 0)
		return give_up(link, -link->fd, fault);
	return watch(link, EPOLL_CTL_ADD, EPOLLIN) ? 0 : give_up(link, errno, fault);
}

void link_close(struct link *link)
{
	if (link->stage == LINK_CLOSED)
		return;
	drop_descriptor(link);
	if (link->events >= 0)
		close(link->events);
	link->stage = LINK_CLOSED;
}

static int finish_lookup(struct link *link, bool answered, struct fault *fault)
{
	link->addresses.status = EAI_AGAIN;
	if (answered)
		lookup_read(link->fd, &link->addresses);
	if (link->addresses.status == 0)
		return try_next_address(link, 0, fault);
	return fault_set(fault, -EHOSTUNREACH, "device", "cannot look up the host of %s: %s",
			 link->device, gai_strerror(link->addresses.status));
}

int link_advance(struct link *link, struct fault *fault)
{
	struct pollfd waiting = { link->fd, link->stage == LINK_LOOKING_UP ? POLLIN : POLLOUT, 0 };
	bool ready = poll(&waiting, 1, 0) > 0;
	int cause = ETIMEDOUT;

	if (!ready && clock_now_ns() < link->deadline_ns)
		return 0;
	if (link->stage == LINK_LOOKING_UP)
		return finish_lookup(link, ready, fault);
	if (ready)
		getsockopt(link->fd, SOL_SOCKET, SO_ERROR, &cause, &(socklen_t){ sizeof(cause) });
	if (cause)
		return try_next_address(link, cause, fault);
	setsockopt(link->fd, IPPROTO_TCP, TCP_NODELAY, &(int){ 1 }, sizeof(int));
	/* With the repairs turned off, only keepalive notices that LCDd's host has rebooted. */
	setsockopt(link->fd, SOL_SOCKET, SO_KEEPALIVE, &(int){ 1 }, sizeof(int));
	setsockopt(link->fd, IPPROTO_TCP, TCP_KEEPIDLE, &(int){ KEEPALIVE_IDLE_S }, sizeof(int));
	link->stage = LINK_CONNECTED;
	return watch(link, EPOLL_CTL_MOD, EPOLLIN) ? 0 : give_up(link, errno, fault);
}

static int report_loss(const struct link *link, int cause, struct fault *fault)
{
	return fault_set(fault, -cause, "device", "lost the connection to the LCDd at %s: %s",
			 link->device, cause == ECONNRESET ? "it hung up" : strerror(cause));
}

int link_send(const struct link *link, const char *bytes, size_t count, struct fault *fault)
{
	ssize_t sent = send(link->fd, bytes, count, MSG_NOSIGNAL);

	return sent == (ssize_t)count ? 0 : report_loss(link, sent < 0 ? errno : ENOBUFS, fault);
}

int link_receive(const struct link *link, char *bytes, size_t size, struct fault *fault)
{
	ssize_t count = recv(link->fd, bytes, size, 0);

	if (count > 0)
		return (int)count;
	if (count < 0 && (errno == EAGAIN || errno == EINTR))
		return 0;
	return report_loss(link, count < 0 ? errno : ECONNRESET, fault);
}

/* Returns 0 for anything but a connected TCP socket. */
static in_port_t port_of(int fd, bool peer)
{
	union {
		struct sockaddr any;
		struct sockaddr_in v4;
		struct sockaddr_in6 v6;
	} address = { .v6 = { 0 } };
	socklen_t length = sizeof(address);

	if (peer)
		getpeername(fd, &address.any, &length);
	else
		getsockname(fd, &address.any, &length);
	if (address.any.sa_family == AF_INET)
		return address.v4.sin_port;
	return address.any.sa_family == AF_INET6 ? address.v6.sin6_port : 0;
}

/* Looking for the socket's other end also covers host names, and the sockets that systemd holds. */
bool link_leads_back(const struct link *link)
{
	in_port_t ours = port_of(link->fd, false), theirs = port_of(link->fd, true);
	DIR *folder = ours && theirs ? opendir("/proc/self/fd") : NULL;
	bool found = false;

	if (!folder)
		return false;
	for (const struct dirent *entry; !found && (entry = readdir(folder));) {
		int fd = (int)strtol(entry->d_name, NULL, 10);

		found = port_of(fd, true) == ours && port_of(fd, false) == theirs;
	}
	closedir(folder);
	return found;
}
