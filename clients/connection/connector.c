#include "clients/connection/connector.h"

#include <grp.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "clients/connection/types.h"
#include "common/alloc.h"
#include "common/lookup.h"
#include "common/util.h"

#define KEEPALIVE_IDLE_S 60

struct connector {
	struct event_base *base;
	const struct endpoint *server;
	const char *name;
	connector_callback *callback;
	void *context;

	struct address_list addresses;
	size_t tried;
	pid_t resolver; /* the child process that looks the name up, or 0 */
	int fd;		/* the resolver's pipe, or the socket that is connecting */
	struct event *event;
	struct timer timer;
};

static void stop_waiting(struct connector *connector)
{
	if (connector->event)
		event_free(connector->event);
	if (connector->fd >= 0)
		close(connector->fd);
	lookup_stop(&connector->resolver);
	connector->event = NULL;
	connector->fd = -1;
}

static bool wait_for(struct connector *connector, short what, event_callback_fn callback)
{
	connector->event = event_new(connector->base, connector->fd, what, callback, connector);
	return connector->event && event_add(connector->event, NULL) == 0;
}

static void fail(const struct connector *connector, const char *format, ...) PRINTF_LIKE(2, 3);
static void fail(const struct connector *connector, const char *format, ...)
{
	char error[DAEMON_ERROR_BYTES];
	va_list args;

	va_start(args, format);
	vsnprintf(error, sizeof(error), format, args);
	va_end(args);
	connector->callback(connector->context, -1, error);
}

static void give_up(const struct connector *connector, int cause)
{
	const char *name = connector->name;
	struct stat status;
	const struct group *group = name[0] == '/' && cause == EACCES && stat(name, &status) == 0
					    ? getgrgid(status.st_gid)
					    : NULL;

	if (group)
		fail(connector, "cannot connect to %s: join the group \"%s\", or use sudo", name,
		     group->gr_name);
	else
		fail(connector, "cannot connect to %s: %s; is lcdmuxd running%s?", name,
		     strerror(cause),
		     name[0] == '/' ? ", and is this path its control socket" : " there");
}

static void try_next_address(struct connector *connector, int cause);

static void on_connected(evutil_socket_t fd, short what, void *context)
{
	struct connector *connector = context;
	int cause = 0;

	(void)what;
	getsockopt(fd, SOL_SOCKET, SO_ERROR, &cause, &(socklen_t){ sizeof(cause) });
	if (cause) {
		try_next_address(connector, cause);
		return;
	}
	setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &(int){ 1 }, sizeof(int));
	/* Without keepalive, a host that has rebooted goes unnoticed until the next command. */
	setsockopt(fd, SOL_SOCKET, SO_KEEPALIVE, &(int){ 1 }, sizeof(int));
	setsockopt(fd, IPPROTO_TCP, TCP_KEEPIDLE, &(int){ KEEPALIVE_IDLE_S }, sizeof(int));
	connector->fd = -1;
	timer_set(&connector->timer, NEVER);
	connector->callback(connector->context, fd, "");
}

/* cause is the errno of the last attempt. */
static void try_next_address(struct connector *connector, int cause)
{
	for (stop_waiting(connector); connector->tried < connector->addresses.count;
	     stop_waiting(connector)) {
		const struct socket_address *to = &connector->addresses.list[connector->tried++];

		connector->fd =
			socket(to->bytes.ss_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
		if (connector->fd >= 0 &&
		    (connect(connector->fd, (const struct sockaddr *)&to->bytes, to->length) == 0 ||
		     errno == EINPROGRESS) &&
		    wait_for(connector, EV_WRITE, on_connected)) {
			timer_set(&connector->timer, clock_now_ns() + DAEMON_TIMEOUT_NS);
			return;
		}
		cause = errno;
	}
	give_up(connector, cause);
}

static void on_resolved(evutil_socket_t fd, short what, void *context)
{
	struct connector *connector = context;
	struct address_list *addresses = &connector->addresses;

	(void)what;
	lookup_read(fd, addresses);
	if (addresses->status == 0)
		try_next_address(connector, 0);
	else
		fail(connector, "cannot look up \"%s\": %s", connector->server->host,
		     gai_strerror(addresses->status));
}

static void start_resolver(struct connector *connector)
{
	connector->fd = lookup_start(connector->server, &connector->resolver);
	if (connector->fd < 0)
		give_up(connector, -connector->fd);
	else if (!wait_for(connector, EV_READ, on_resolved))
		give_up(connector, errno);
}

static void start(struct connector *connector)
{
	const char *host = connector->server->host;
	struct address_list *addresses = &connector->addresses;
	struct sockaddr_un *control = (struct sockaddr_un *)&addresses->list->bytes;

	if (host[0] != '/') {
		lookup_numeric(connector->server, addresses);
	} else if (strlen(host) < sizeof(control->sun_path)) {
		control->sun_family = AF_UNIX;
		memcpy(control->sun_path, host, strlen(host));
		addresses->list[addresses->count++].length = sizeof(*control);
	} else {
		fail(connector, "cannot connect to %s: a socket's path has a limit of %zu bytes",
		     host, sizeof(control->sun_path) - 1);
		return;
	}
	if (addresses->count > 0)
		try_next_address(connector, 0);
	else
		start_resolver(connector);
}

static void on_timer(void *context)
{
	struct connector *connector = context;

	if (connector->tried == 0)
		start(connector);
	else
		try_next_address(connector, ETIMEDOUT);
}

struct connector *connector_create(struct event_base *base, const struct endpoint *server,
				   const char *name, connector_callback *callback, void *context)
{
	struct connector *connector =
		NEW(struct connector, base, server, name, callback, context, .fd = -1);

	timer_init(&connector->timer, base, on_timer, connector);
	timer_defer(&connector->timer);
	return connector;
}

void connector_destroy(struct connector *connector)
{
	if (!connector)
		return;
	stop_waiting(connector);
	timer_close(&connector->timer);
	free(connector);
}

bool peer_is_remote(int fd)
{
	char hosts[2][NI_MAXHOST] = { "", "" };

	for (int peer = 0; peer < 2; peer++) {
		struct sockaddr_storage address = { 0 };
		socklen_t length = sizeof(address);

		if (peer)
			getpeername(fd, (struct sockaddr *)&address, &length);
		else
			getsockname(fd, (struct sockaddr *)&address, &length);
		getnameinfo((struct sockaddr *)&address, length, hosts[peer], NI_MAXHOST, NULL, 0,
			    NI_NUMERICHOST);
	}
	return strcmp(hosts[0], hosts[1]) != 0 && !starts_with(hosts[1], "127.");
}
