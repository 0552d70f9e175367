#include "clients/engine/display_connections.h"

#include <stdlib.h>

#include "common/alloc.h"
#include "common/log.h"

struct display_connection {
	struct display_connections *all;
	size_t number; /* of its section in the running engine's settings */
	char name[DISPLAY_NAME_BYTES];
	struct daemon_connection *connection;
	bool is_refused; /* The log has said that the daemon lacks the display. */
};

static void on_connected(void *context)
{
	struct display_connection *display = context;

	display->is_refused = false;
	daemon_set_name(display->connection, display->all->settings->client_name);
	daemon_commit(display->connection, NULL, NULL);
	engine_attach_display(display->all->engine, display->number, display->connection);
	timer_defer(display->all->step);
}

/* The main connection reports a daemon that has gone. */
static void on_disconnected(void *context, int err, bool was_connected)
{
	struct display_connection *display = context;

	if (was_connected)
		engine_attach_display(display->all->engine, display->number, NULL);
	if (err != -ENOTCONN && !display->is_refused)
		log_info("the pages of [display %s] are not shown: %s", display->name,
			 daemon_error(display->connection));
	display->is_refused = err != -ENOTCONN;
	timer_defer(display->all->step);
}

static void on_event(void *context, const struct daemon_event *event)
{
	struct display_connection *display = context;

	engine_take_event(display->all->engine, event);
	timer_defer(display->all->step);
}

static void on_refused(void *context, const char *error)
{
	const struct display_connection *display = context;

	log_info("[display %s]: %s", display->name, error);
}

static struct display_connection *open_display(struct display_connections *all, const char *name)
{
	struct display_connection *display = NEW(struct display_connection, .all = all);

	text_copy(display->name, sizeof(display->name), name);
	display->connection = daemon_connection_create(
		all->base,
		&(struct daemon_options){ all->server, display->name, .needs_lcdmuxd = true,
					  .follows_display = true, .needs_display = true,
					  .context = display, .connected = on_connected,
					  .disconnected = on_disconnected, .event = on_event,
					  .refused = on_refused });
	daemon_set_reconnecting(display->connection, true);
	return display;
}

static void close_display(struct display_connection *display)
{
	engine_attach_display(display->all->engine, display->number, NULL);
	daemon_connection_destroy(display->connection);
	free(display);
}

void display_connections_follow(struct display_connections *all, struct engine *engine,
				const struct engine_settings *settings)
{
	struct display_connection *kept[OWN_DISPLAYS_MAX] = { 0 };

	for (size_t i = 0; i < OWN_DISPLAYS_MAX && all->list[i]; i++) {
		size_t number =
			settings ? engine_settings_find_display(settings, all->list[i]->name) : 0;

		if (number)
			kept[number - 1] = all->list[i];
		else
			close_display(all->list[i]);
	}
	memcpy((void *)all->list, (const void *)kept, sizeof(kept));
	all->engine = engine;
	all->settings = settings;
	for (size_t i = 0; settings && i < settings->display_count; i++) {
		if (!all->list[i])
			all->list[i] = open_display(all, settings->displays[i]);
		all->list[i]->number = i + 1;
	}
}
