#include "daemon/server.h"

#include <stdlib.h>
#include <unistd.h>

#include "common/host.h"
#include "common/log.h"
#include "daemon/client/commands/command.h"
#include "daemon/display/test_pattern.h"
#include "daemon/net/listeners.h"
#include "daemon/reload.h"

struct server {
	const struct config *config;
	struct observer health;
	struct subscribers subscribers;
	struct listeners listeners;
	struct devices devices;
	struct clients clients;
	struct timer value_expiry;
	int address_fd; /* -1 if changes of address cannot be watched */
	struct event address_watch;
};

void server_add_client(void *context, int fd, const char *display, bool control)
{
	struct server *server = context;

	clients_add(&server->clients, display_table_find_or_first(&server->devices.table, display),
		    fd, control);
}

static void on_health(void *context)
{
	struct server *server = context;

	subscribers_notify(&server->subscribers, TOPIC_STATUS);
	server->health.notify(server->health.context);
}

static void on_address_change(evutil_socket_t fd, short what, void *context)
{
	struct server *server = context;

	(void)what;
	host_watch_drain(fd);
	for (size_t i = 0; i < server->devices.table.count; i++)
		scheduler_refresh_server_screen(server->devices.table.list[i].scheduler);
}

static void on_kept_changed(void *context)
{
	const struct clients *clients = context;

	saver_changed(clients->kept ? clients->kept->saver : NULL);
}

static void restore_acknowledgement(void *all, const struct state_ack *ack)
{
	acknowledgements_restore(
		all,
		(struct acknowledgement){ ack->words[0], ack->words[1], .owner = ack->words[2] },
		clock_now_ns());
}

static size_t list_acknowledgements(void *context, struct state_ack *acks)
{
	const struct acknowledgements *all = context;
	size_t count = 0;

	for (size_t i = 0; i < all->count && count < STATE_ACKS_MAX; i++) {
		const struct acknowledgement *one = &all->list[i];

		if (one->expiry_ns > clock_now_ns())
			acks[count++] =
				(struct state_ack){ { one->identity, one->state, one->owner },
						    one->screen && one->screen->persistent };
	}
	return count;
}

static void on_value_event(void *context, const struct stored_value *value, enum value_event event,
			   int64_t now_ns)
{
	value_feeds_tell(&((struct server *)context)->clients.feeds, value, event, now_ns);
}

static void on_kept_value_changed(void *context)
{
	on_kept_changed(&((struct server *)context)->clients);
}

static void on_values_due(void *context, int64_t at_ns)
{
	timer_hasten(&((struct server *)context)->value_expiry, at_ns);
}

static void expire_values(void *store)
{
	value_store_expire(store, clock_now_ns());
}

static bool create_values(struct server *server)
{
	struct clients *clients = &server->clients;

	clients->values = value_store_create(
		&clients->budget, (struct value_store_hooks){ on_value_event, on_kept_value_changed,
							      on_values_due, server });
	clients->feeds.store = clients->values;
	timer_init(&server->value_expiry, server->devices.base, expire_values, clients->values);
	return clients->values;
}

/* The kept alerts claim their acknowledgements in an update. Any others of theirs have expired. */
static bool load_state(struct server *server, const struct server_config *config)
{
	struct clients *clients = &server->clients;
	const struct saver_setup saving = { config->state,
					    config->persistent_state,
					    { on_health, server },
					    { restore_acknowledgement, list_acknowledgements,
					      &clients->acknowledgements },
					    clients->values };

	clients->acknowledgements.changed = (struct observer){ on_kept_changed, clients };
	clients->kept = kept_screens_create(server->devices.base, &server->devices.table,
					    &clients->budget, &saving);
	for (size_t i = 0; i < server->devices.table.count && clients->acknowledgements.count; i++)
		scheduler_update(server->devices.table.list[i].scheduler);
	acknowledgements_sweep(&clients->acknowledgements, NULL);
	return clients->kept;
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
	if (!listeners_inherit(&server->listeners) ||
	    !listeners_configure(&server->listeners, config))
		return false;
	/* At boot the address often comes after the daemon has started. */
	server->address_fd = host_watch_open();
	if (server->address_fd >= 0) {
		event_assign(&server->address_watch, server->devices.base, server->address_fd,
			     EV_READ | EV_PERSIST, on_address_change, server);
		event_add(&server->address_watch, NULL);
	}
	if (!devices_reload(&server->devices, config, &server->clients) || !create_values(server) ||
	    !load_state(server, &config->server))
		log_error("out of memory");
	budget_accept_use(&server->clients.budget);
	return server->clients.kept;
}

struct server *server_create(struct event_base *base, const struct config *config,
			     const struct account *account, struct observer health)
{
	struct server *server = calloc(1, sizeof(*server));

	if (!server) {
		log_error("out of memory");
		return NULL;
	}
	server->config = config;
	server->listeners = listeners_make(base, server_add_client, server, account);
	server->health = health;
	server->address_fd = -1;
	server->devices =
		devices_make(base, (struct observer){ on_health, server }, &server->subscribers);
	clients_init(&server->clients, base, command_run, &server->devices.table,
		     server->devices.inputs);
	if (!start(server, config)) {
		server_destroy(server);
		return NULL;
	}
	return server;
}

bool server_reload(struct server *server, const struct config *config)
{
	if (!listeners_configure(&server->listeners, config)) {
		listeners_configure(&server->listeners, server->config);
		return false;
	}
	if (!devices_reload(&server->devices, config, &server->clients)) {
		log_error("out of memory in the middle of a reload");
		_exit(EXIT_FAILURE);
	}
	server->config = config;
	return true;
}

void server_destroy(struct server *server)
{
	if (!server)
		return;
	listeners_close(&server->listeners);
	clients_close(&server->clients);
	kept_screens_destroy(server->clients.kept);
	value_store_destroy(server->clients.values);
	timer_close(&server->value_expiry);
	devices_close(&server->devices);
	free(server->clients.acknowledgements.list);
	if (server->address_fd >= 0) {
		event_del(&server->address_watch);
		close(server->address_fd);
	}
	free(server);
}

void server_show_test_pattern(struct server *server)
{
	for (size_t i = 0; i < server->devices.table.count; i++)
		test_pattern_show(server->devices.table.list[i].display);
}

void server_describe(const struct server *server, char *text, size_t size)
{
	devices_describe(&server->devices, text, size);
}
