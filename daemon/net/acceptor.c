#include "daemon/net/acceptor.h"

#include <errno.h>
#include <event2/listener.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "common/log.h"
#include "common/number.h"
#include "common/timer.h"
#include "daemon/config/allow.h"

#define PAUSE_NS (250 * MILLISECOND)

struct acceptor {
	struct acceptor *next;
	struct evconnlistener *socket;
	struct timer pause;
	bool failing, exposed;
	char name[ADDRESS_TEXT_MAX];
	const struct acceptors *all;
};

/* A peer that lost its power says no goodbye, and its screens would stay for ever. */
static const struct {
	int level, name, value;
} tcp_options[] = {
	{ IPPROTO_TCP, TCP_NODELAY, 1 },    { IPPROTO_TCP, TCP_KEEPIDLE, 60 },
	{ IPPROTO_TCP, TCP_KEEPINTVL, 10 }, { IPPROTO_TCP, TCP_KEEPCNT, 6 },
	{ SOL_SOCKET, SO_KEEPALIVE, 1 },
};

struct acceptors acceptors_make(struct event_base *base, accept_fn *accept, void *context)
{
	return (struct acceptors){ base, accept, context, NULL };
}

static void on_accept(struct evconnlistener *socket, evutil_socket_t fd, struct sockaddr *peer,
		      int length, void *context)
{
	struct acceptor *acceptor = context;

	(void)socket;
	(void)peer;
	(void)length;
	acceptor->failing = false;
	for (size_t i = 0; i < ARRAY_SIZE(tcp_options); i++)
		setsockopt(fd, tcp_options[i].level, tcp_options[i].name, &tcp_options[i].value,
			   sizeof(int));
	acceptor->all->accept(acceptor->all->context, fd);
}

/* Without descriptors the socket stays readable, and the loop would spin on it. */
static void on_error(struct evconnlistener *socket, void *context)
{
	struct acceptor *acceptor = context;

	if (!acceptor->failing)
		log_warning("cannot accept clients on %s for now: %s", acceptor->name,
			    strerror(errno));
	acceptor->failing = true;
	evconnlistener_disable(socket);
	timer_set(&acceptor->pause, clock_now_ns() + PAUSE_NS);
}

static void on_pause_over(void *context)
{
	evconnlistener_enable(((struct acceptor *)context)->socket);
}

static void name_address(char name[ADDRESS_TEXT_MAX], const struct sockaddr *address,
			 socklen_t length)
{
	char host[64] = "", port[8] = "";
	bool v6 = address->sa_family == AF_INET6;

	getnameinfo(address, length, host, sizeof(host), port, sizeof(port),
		    NI_NUMERICHOST | NI_NUMERICSERV);
	snprintf(name, ADDRESS_TEXT_MAX, "%s%s%s:%s", v6 ? "[" : "", host, v6 ? "]" : "", port);
}

/* Puts the socket at the front of the list. A NULL socket has failed to open, as errno tells. */
static int add_acceptor(struct acceptors *all, struct evconnlistener *socket)
{
	if (!socket)
		return -errno;

	struct acceptor *acceptor = malloc(sizeof(*acceptor));
	if (!acceptor) {
		evconnlistener_free(socket);
		return -ENOMEM;
	}
	*acceptor = (struct acceptor){ all->first, socket, .all = all };
	all->first = acceptor;
	timer_init(&acceptor->pause, all->base, on_pause_over, acceptor);
	evconnlistener_set_cb(socket, on_accept, acceptor);
	evconnlistener_set_error_cb(socket, on_error);
	return 0;
}

static int bind_address(struct acceptors *all, const struct sockaddr *address, socklen_t size)
{
	unsigned options = LEV_OPT_CLOSE_ON_FREE | LEV_OPT_CLOSE_ON_EXEC | LEV_OPT_REUSEABLE;

	if (address->sa_family == AF_INET6)
		options |= LEV_OPT_BIND_IPV6ONLY;
	return add_acceptor(all, evconnlistener_new_bind(all->base, NULL, NULL, options, SOMAXCONN,
							 address, (int)size));
}

/* A port that the kernel has chosen is logged at every log level, since nothing else reveals it. */
static void log_address(struct acceptor *acceptor, bool chosen)
{
	char message[sizeof(acceptor->name) + sizeof("listening on ")];
	struct sockaddr_storage bound = { 0 };
	socklen_t length = sizeof(bound);

	getsockname(evconnlistener_get_fd(acceptor->socket), (struct sockaddr *)&bound, &length);
	name_address(acceptor->name, (struct sockaddr *)&bound, length);
	acceptor->exposed = !address_is_loopback(&bound);
	snprintf(message, sizeof(message), "listening on %s", acceptor->name);
	if (chosen)
		log_announce(message);
	else
		log_info("%s", message);
}

static const char *advice(int err)
{
	if (err == -EADDRINUSE)
		return "; stop the LCDd or lcdmuxd that has it, or choose another port";
	if (err == -EADDRNOTAVAIL)
		return "; use an address of this machine";
	return err == -EACCES ? "; use a port above 1023" : "";
}

static bool came_before(const struct addrinfo *first, const struct addrinfo *address)
{
	for (; first != address; first = first->ai_next) {
		if (first->ai_addrlen == address->ai_addrlen &&
		    memcmp(first->ai_addr, address->ai_addr, first->ai_addrlen) == 0)
			return true;
	}
	return false;
}

int acceptor_open(struct acceptors *all, const struct endpoint *endpoint, struct fault *fault)
{
	const struct addrinfo hints = { .ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV };
	struct addrinfo *addresses;
	int status = getaddrinfo(endpoint->host, endpoint->port, &hints, &addresses);
	int bound = 0, err = 0;

	if (status != 0)
		return fault_set(fault, -ENOENT, "listen", "cannot look up \"%s\": %s",
				 endpoint->host, gai_strerror(status));
	for (const struct addrinfo *address = addresses; address; address = address->ai_next) {
		char name[ADDRESS_TEXT_MAX];

		if (came_before(addresses, address))
			continue;

		err = bind_address(all, address->ai_addr, address->ai_addrlen);
		if (err == 0)
			log_address(all->first, number_loose(endpoint->port) == 0);
		bound += err == 0;
		name_address(name, address->ai_addr, address->ai_addrlen);
		if (err < 0)
			fault_set(fault, err, "listen", "cannot listen on %s: %s%s", name,
				  strerror(-err), advice(err));
		/* "localhost" names ::1 even on a machine with IPv6 turned off. */
		if (err < 0 && err != -EADDRNOTAVAIL && err != -EAFNOSUPPORT) {
			bound = 0;
			break;
		}
	}
	freeaddrinfo(addresses);
	return bound > 0 ? 0 : err;
}

/* A daemon that was killed leaves its socket behind. */
static void remove_if_stale(const struct sockaddr_un *address)
{
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	struct stat status;

	if (fd < 0)
		return;
	if (lstat(address->sun_path, &status) == 0 && S_ISSOCK(status.st_mode) &&
	    connect(fd, (const struct sockaddr *)address, sizeof(*address)) < 0 &&
	    errno == ECONNREFUSED)
		unlink(address->sun_path);
	close(fd);
}

int acceptor_open_control(struct acceptors *all, const char *path, struct fault *fault)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };

	snprintf(address.sun_path, sizeof(address.sun_path), "%s", path);
	remove_if_stale(&address);

	mode_t mask = umask(S_IXUSR | S_IXGRP | S_IRWXO);
	int err = bind_address(all, (struct sockaddr *)&address, sizeof(address));
	umask(mask);
	if (err < 0)
		return fault_set(fault, err, "control", "cannot listen on %s: %s%s", path,
				 strerror(-err), err == -ENOENT ? "; create its folder" : "");
	snprintf(all->first->name, sizeof(all->first->name), "%s", path);
	return 0;
}

int acceptor_adopt(struct acceptors *all, int fd)
{
	int family = 0, listening = 0;
	socklen_t size = sizeof(int);

	if (getsockopt(fd, SOL_SOCKET, SO_DOMAIN, &family, &size) < 0 ||
	    getsockopt(fd, SOL_SOCKET, SO_ACCEPTCONN, &listening, &size) < 0)
		return -errno;
	if (!listening)
		return -EINVAL;
	evutil_make_socket_nonblocking(fd);

	int err = add_acceptor(
		all, evconnlistener_new(all->base, NULL, NULL,
					LEV_OPT_CLOSE_ON_FREE | LEV_OPT_CLOSE_ON_EXEC, 0, fd));
	if (err < 0)
		return err;
	/* If the name were the path, closing would unlink a file that systemd owns. */
	if (family == AF_UNIX)
		snprintf(all->first->name, sizeof(all->first->name), "the control socket");
	else
		log_address(all->first, false);
	return family;
}

const char *acceptor_find_exposed(const struct acceptor *list)
{
	while (list && !list->exposed)
		list = list->next;
	return list ? list->name : NULL;
}

void acceptor_close_all(struct acceptor *list)
{
	while (list) {
		struct acceptor *next = list->next;

		evconnlistener_free(list->socket);
		if (list->name[0] == '/')
			unlink(list->name);
		timer_close(&list->pause);
		free(list);
		list = next;
	}
}

void acceptor_name_peer(const struct sockaddr_storage *peer, char name[ADDRESS_TEXT_MAX])
{
	if (peer->ss_family == AF_UNIX)
		snprintf(name, ADDRESS_TEXT_MAX, "local");
	else
		name_address(name, (const struct sockaddr *)peer, sizeof(*peer));
}
