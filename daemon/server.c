#include "daemon/server.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "daemon/client.h"
#include "daemon/host.h"
#include "daemon/listener.h"
#include "daemon/log.h"
#include "daemon/stage.h"

static void on_accept(void *context, void *display, int fd)
{
	struct server *server = context;

	if (server->client_count == CLIENTS_MAX) {
		dprintf(fd, "huh? More clients than the limit of %d\n", CLIENTS_MAX);
		close(fd);
		return;
	}

	struct client *client = client_create(server, display, fd);
	if (!client) {
		log_warning("no memory for another client");
		return;
	}
	TAILQ_INSERT_TAIL(&server->clients, client, entry);
	server->client_count++;
}

void server_drop_client(struct server *server, struct client *client)
{
	TAILQ_REMOVE(&server->clients, client, entry);
	server->client_count--;
	client_destroy(client);
}

static int open_listeners(struct server *server, const struct listen_config *listen,
			  struct display *display)
{
	struct fault fault;

	for (size_t i = 0; i < listen->count; i++) {
		int err = listener_open(&server->listeners, server->base, &listen->endpoints[i],
					on_accept, server, display, &fault);

		if (err < 0 && listen->line)
			log_error("%s:%d: listen: %s", server->config->file.path, listen->line,
				  fault.text);
		else if (err < 0)
			log_error("%s", fault.text);
		if (err < 0)
			return err;
	}
	return 0;
}

static void on_address_change(evutil_socket_t fd, short what, void *context)
{
	struct server *server = context;

	(void)what;
	host_watch_drain(fd);
	for (size_t i = 0; i < server->display_count; i++)
		display_host_changed(server->displays[i]);
}

/* At boot the address often comes after the daemon has started. */
static void watch_addresses(struct server *server)
{
	int fd = host_watch_open();

	if (fd < 0)
		return;
	server->address_watch =
		event_new(server->base, fd, EV_READ | EV_PERSIST, on_address_change, server);
	if (server->address_watch)
		event_add(server->address_watch, NULL);
	else
		close(fd);
}

static int create_displays(struct server *server)
{
	const struct config *config = server->config;

	for (size_t i = 0; i < config->display_count; i++) {
		const struct display_config *display = &config->displays[i];

		if (display->module.controller->graphic && config->unifont[0] && !server->unifont)
			server->unifont = unifont_create(config->unifont);
		server->displays[i] =
			display_create(server->base, config, display, server->unifont);
		if (!server->displays[i])
			return -ENOMEM;
		server->display_count++;
		log_info("display %s: %s, %dx%d%s", display->name, display->module.name,
			 display->module.cols, display->module.rows,
			 display->wiring.bus == BUS_SIM ? ", simulated" : "");
		if (display->source != display)
			continue;
		server->stages[i] = stage_create(server->base);
		if (!server->stages[i])
			return -ENOMEM;
		stage_attach(server->stages[i], server->displays[i]);
	}
	for (size_t i = 0; i < config->display_count; i++) {
		if (!server->stages[i])
			stage_attach(server->stages[config->displays[i].source - config->displays],
				     server->displays[i]);
	}
	return 0;
}

static int start(struct server *server)
{
	const struct config *config = server->config;

	if (create_displays(server) < 0) {
		log_error("out of memory");
		return -ENOMEM;
	}

	int err = open_listeners(server, &config->listen, server->displays[0]);
	for (size_t i = 0; i < config->display_count && err == 0; i++)
		err = open_listeners(server, &config->displays[i].listen, server->displays[i]);
	watch_addresses(server);
	return err;
}

struct server *server_create(struct event_base *base, const struct config *config)
{
	struct server *server = calloc(1, sizeof(*server));

	if (!server) {
		log_error("out of memory");
		return NULL;
	}
	server->base = base;
	server->config = config;
	TAILQ_INIT(&server->clients);
	if (start(server) < 0) {
		server_destroy(server);
		return NULL;
	}
	return server;
}

void server_destroy(struct server *server)
{
	if (!server)
		return;
	listener_close_all(server->listeners);
	for (struct client *client = TAILQ_FIRST(&server->clients), *next; client; client = next) {
		next = TAILQ_NEXT(client, entry);
		client_destroy(client);
	}
	for (size_t i = 0; i < server->display_count; i++) {
		stage_destroy(server->stages[i]);
		display_destroy(server->displays[i]);
	}
	unifont_destroy(server->unifont);
	if (server->address_watch) {
		int fd = event_get_fd(server->address_watch);

		event_free(server->address_watch);
		close(fd);
	}
	free(server);
}

struct display *server_find_display(const struct server *server, const char *name)
{
	for (size_t i = 0; i < server->display_count; i++) {
		if (strcasecmp(server->displays[i]->config->name, name) == 0)
			return server->displays[i];
	}
	return NULL;
}
