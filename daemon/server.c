#include "daemon/server.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "backends/host.h"
#include "daemon/client.h"
#include "daemon/input/input.h"
#include "daemon/keys.h"
#include "daemon/listener.h"
#include "daemon/log.h"
#include "daemon/notes/notes.h"

#define FAREWELL_MAX_NS (700 * MILLISECOND)

/* target points into server->displays, or is NULL for the control socket. */
static void on_accept(void *context, void *target, int fd)
{
	struct server *server = context;

	if (server->client_count >= CLIENTS_MAX && target) {
		dprintf(fd, "huh? More clients than the limit of %d\n", CLIENTS_MAX);
		close(fd);
		return;
	}

	struct client *client = client_create(
		server, target ? *(struct display **)target : server->displays[0], fd, !target);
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
			  struct display **target)
{
	struct fault fault;

	for (size_t i = 0; i < listen->count; i++) {
		int err = listener_open(&server->listeners, server->base, &listen->endpoints[i],
					on_accept, server, target, &fault);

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

static int listen_everywhere(struct server *server)
{
	const struct config *config = server->config;
	struct fault fault;
	int err = open_listeners(server, &config->server.listen, &server->displays[0]);

	for (size_t i = 0; i < config->display_count && err == 0; i++)
		err = open_listeners(server, &config->displays[i].listen, &server->displays[i]);
	if (err < 0 || !config->server.control[0])
		return err;
	err = listener_open_control(&server->listeners, server->base, config->server.control,
				    config->server.control_group, on_accept, server, &fault);
	if (err < 0)
		log_error("%s: %s: %s", config->file.path, fault.key, fault.text);
	return err;
}

static void on_address_change(evutil_socket_t fd, short what, void *context)
{
	struct server *server = context;

	(void)what;
	host_watch_drain(fd);
	for (size_t i = 0; i < server->display_count; i++) {
		if (server->stages[i])
			stage_refresh_server_screen(server->stages[i]);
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

static void on_key(void *context, const struct input_config *input, const char *key)
{
	struct server *server = context;

	keys_press(server, server->displays[input->display]->stage, key);
}

static int open_devices(struct server *server)
{
	const struct config *config = server->config;

	for (size_t i = 0; i < config->display_count; i++) {
		const struct display_config *display = &config->displays[i];

		if (display->module.controller->graphic && config->server.unifont[0] &&
		    !server->unifont)
			server->unifont = unifont_create(config->server.unifont);
		server->displays[i] =
			display_create(server->base, config, display, server->unifont);
		if (!server->displays[i])
			return -ENOMEM;
		server->display_count++;
		if (display->source != display)
			continue;
		server->stages[i] = stage_create(server->base, config, server->displays[i]);
		if (!server->stages[i])
			return -ENOMEM;
	}
	for (size_t i = 0; i < config->display_count; i++) {
		if (!server->stages[i])
			stage_add_mirror(
				server->stages[config->displays[i].source - config->displays],
				server->displays[i]);
	}
	for (size_t i = 0; i < config->input_count; i++) {
		server->inputs[i] = input_create(server->base, config->file.path, config->inputs[i],
						 on_key, server);
		if (!server->inputs[i])
			return -ENOMEM;
	}
	server->notes = notes_create(server);
	return server->notes ? 0 : -ENOMEM;
}

/* Listening comes first, so that a second daemon leaves the first one's glass alone. */
static int start(struct server *server)
{
	for (size_t i = 0; i < server->config->display_count; i++) {
		const struct display_config *display = &server->config->displays[i];

		log_info("display %s: %s, %dx%d%s", display->name, display->module.name,
			 display->module.cols, display->module.rows,
			 display->wiring.bus == BUS_SIM ? ", simulated" : "");
	}

	int err = listen_everywhere(server);
	if (err < 0)
		return err;
	watch_addresses(server);
	err = open_devices(server);
	if (err < 0)
		log_error("out of memory");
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
	server->started_ns = clock_now_ns();
	TAILQ_INIT(&server->clients);
	if (start(server) < 0) {
		server_destroy(server);
		return NULL;
	}
	return server;
}

/* Figures left on the glass would look current when they no longer are. */
static void say_goodbye(struct server *server)
{
	int64_t deadline_ns = clock_now_ns() + FAREWELL_MAX_NS, next_ns = 0;

	for (size_t i = 0; i < server->display_count; i++)
		display_say_goodbye(server->displays[i]);
	while (max64(next_ns, clock_now_ns()) < deadline_ns) {
		clock_wait_until(next_ns);
		next_ns = NEVER;
		for (size_t i = 0; i < server->display_count; i++)
			next_ns = min64(next_ns, output_flush_now(&server->displays[i]->output));
	}
}

void server_destroy(struct server *server)
{
	if (!server)
		return;
	listener_close_all(server->listeners);
	for (size_t i = 0; i < ARRAY_SIZE(server->inputs); i++)
		input_destroy(server->inputs[i]);
	for (struct client *client = TAILQ_FIRST(&server->clients), *next; client; client = next) {
		next = TAILQ_NEXT(client, entry);
		client_destroy(client);
	}
	notes_destroy(server->notes);
	say_goodbye(server);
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
