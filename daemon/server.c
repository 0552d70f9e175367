#include "daemon/server.h"

#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "common/host.h"
#include "daemon/client/client.h"
#include "daemon/kept/kept.h"
#include "daemon/net/listeners.h"
#include "daemon/process/log.h"
#include "daemon/reload.h"

void server_add_client(struct server *server, struct display *display, int fd, bool trusted)
{
	struct client *client = client_create(server, display, fd, trusted);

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

static void on_address_change(evutil_socket_t fd, short what, void *context)
{
	struct server *server = context;

	(void)what;
	host_watch_drain(fd);
	for (size_t i = 0; i < server->display_count; i++) {
		if (server->schedulers[i])
			scheduler_refresh_server_screen(server->schedulers[i]);
	}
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

/* Listening comes first, so that a second daemon leaves the first one's glass alone. */
static bool start(struct server *server, const struct config *config)
{
	for (size_t i = 0; i < config->display_count; i++) {
		const struct display_config *display = &config->displays[i];

		log_info("display %s: %s, %dx%d%s", display->name, display->module.name,
			 display->module.cols, display->module.rows,
			 display->wiring.simulated ? ", simulated" : "");
	}
	if (!listeners_inherit(server) || !listeners_follow(server, config))
		return false;
	watch_addresses(server);
	if (lineup_follow(server, config))
		server->kept_screens = kept_screens_create(server);
	if (!server->kept_screens)
		log_error("out of memory");
	return server->kept_screens;
}

struct server *server_create(struct event_base *base, const struct config *config)
{
	struct server *server = calloc(1, sizeof(*server));

	if (!server) {
		log_error("out of memory");
		return NULL;
	}
	server->base = base;

	server->started_ns = clock_now_ns();
	TAILQ_INIT(&server->clients);
	if (!start(server, config)) {
		server_destroy(server);
		return NULL;
	}
	return server;
}

bool server_reload(struct server *server, const struct config *config)
{
	if (!listeners_follow(server, config)) {
		listeners_follow(server, server->config);
		return false;
	}
	if (!lineup_follow(server, config)) {
		log_error("out of memory in the middle of a reload");
		_exit(EXIT_FAILURE);
	}
	return true;
}

bool server_uses(const struct server *server, const struct config *config)
{
	bool used = config == server->config;

	for (size_t i = 0; i < server->display_count; i++)
		used = used || config == server->display_origins[i];
	for (size_t i = 0; i < server->config->input_count; i++)
		used = used || config == server->input_origins[i];
	return used;
}

void server_destroy(struct server *server)
{
	if (!server)
		return;
	listeners_close(server);
	for (struct client *client = TAILQ_FIRST(&server->clients), *next; client; client = next) {
		next = TAILQ_NEXT(client, entry);
		client_destroy(client);
	}
	kept_screens_destroy(server->kept_screens);
	lineup_close(server);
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

struct display *server_display_or_first(const struct server *server, const char *name)
{
	struct display *display = server_find_display(server, name);

	return display ? display : server->displays[0];
}
