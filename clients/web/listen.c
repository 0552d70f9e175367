/* We look addresses up ourselves, because libevent passes AI_ADDRCONFIG, which ignores loopback. It
 * would refuse 127.0.0.1 where all other addresses are IPv6, and ::1 where they are IPv4. */
#include "clients/web/listen.h"

#include <errno.h>
#include <event2/event.h>
#include <event2/listener.h>
#include <netdb.h>
#include <netinet/in.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "common/timer.h"

#define PAUSE_NS (100 * MILLISECOND)
#define BACKLOG 256
/* The kernel doubles this. Left alone, it lets a socket's buffers grow to megabytes, which count
 * against the unit's MemoryMax. */
#define SOCKET_BUFFER_BYTES (64 << 10)

/* libevent gives a listener's error callback no context of ours. */
static struct timer pause_timer;
static bool is_accepting = true;

static void update_socket(struct evhttp_bound_socket *socket, void *unused)
{
	(void)unused;
	if (is_accepting)
		evconnlistener_enable(evhttp_bound_socket_get_listener(socket));
	else
		evconnlistener_disable(evhttp_bound_socket_get_listener(socket));
}

static void update_sockets(void *http)
{
	evhttp_foreach_bound_socket(http, update_socket, NULL);
}

void web_set_accepting(struct evhttp *http, bool accepting)
{
	if (accepting == is_accepting)
		return;
	is_accepting = accepting;
	update_sockets(http);
}

/* When descriptors run out, the socket stays readable and the loop would spin on it. */
static void on_accept_error(struct evconnlistener *listener, void *context)
{
	(void)context;
	evconnlistener_disable(listener);
	timer_hasten(&pause_timer, clock_now_ns() + PAUSE_NS);
}

void web_stop_listening(void)
{
	timer_close(&pause_timer);
}

static in_port_t *port_of(const struct addrinfo *address)
{
	void *bytes = address->ai_addr;

	return address->ai_family == AF_INET6 ? &((struct sockaddr_in6 *)bytes)->sin6_port
					      : &((struct sockaddr_in *)bytes)->sin_port;
}

/* Listens on one address, and writes the port that was bound back into that address. */
static int listen_on(struct event_base *base, struct evhttp *http, struct addrinfo *address)
{
	struct evconnlistener *listener = evconnlistener_new_bind(
		base, NULL, NULL, LEV_OPT_REUSEABLE | LEV_OPT_CLOSE_ON_EXEC | LEV_OPT_CLOSE_ON_FREE,
		BACKLOG, address->ai_addr, (int)address->ai_addrlen);

	if (!listener)
		return -errno;
	if (!evhttp_bind_listener(http, listener)) {
		evconnlistener_free(listener);
		return -ENOMEM;
	}
	evconnlistener_set_error_cb(listener, on_accept_error);
	setsockopt(evconnlistener_get_fd(listener), SOL_SOCKET, SO_SNDBUF,
		   &(int){ SOCKET_BUFFER_BYTES }, sizeof(int));
	setsockopt(evconnlistener_get_fd(listener), SOL_SOCKET, SO_RCVBUF,
		   &(int){ SOCKET_BUFFER_BYTES }, sizeof(int));
	getsockname(evconnlistener_get_fd(listener), address->ai_addr, &address->ai_addrlen);
	return 0;
}

static bool came_before(const struct addrinfo *first, const struct addrinfo *address)
{
	while (first->ai_addrlen != address->ai_addrlen ||
	       memcmp(first->ai_addr, address->ai_addr, first->ai_addrlen) != 0)
		first = first->ai_next;
	return first != address;
}

const char *web_listen(struct event_base *base, struct evhttp *http, struct endpoint *endpoint)
{
	const struct addrinfo hints = { .ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV };
	struct addrinfo *addresses;
	int status = getaddrinfo(endpoint->host, endpoint->port, &hints, &addresses), err = 0;
	bool absent = true;
	in_port_t port = 0;

	if (status != 0)
		return gai_strerror(status);
	timer_init(&pause_timer, base, update_sockets, http);
	for (struct addrinfo *at = addresses; at && (err == 0 || absent); at = at->ai_next) {
		if (port)
			*port_of(at) = port;
		if (came_before(addresses, at))
			continue;
		err = listen_on(base, http, at);
		/* "localhost" names ::1 even on a machine with IPv6 turned off. */
		absent = err == -EADDRNOTAVAIL || err == -EAFNOSUPPORT;
		if (err == 0)
			port = *port_of(at);
	}
	freeaddrinfo(addresses);
	if (!port || (err < 0 && !absent))
		return strerror(-err);
	snprintf(endpoint->port, sizeof(endpoint->port), "%hu", ntohs(port));
	return NULL;
}
