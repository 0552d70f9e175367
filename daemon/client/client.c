#include "daemon/client/client.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "daemon/client/commands/command.h"

#include "daemon/menu/menu.h"

#include "daemon/display/scheduler.h"
#include "daemon/server.h"

/* Whoever is on the control socket looks after the daemon and is no user of it. */
static void set_counted(struct client *client, bool counted)
{
	if (counted == client->counted || client->trusted)
		return;
	client->counted = counted;
	scheduler_count_client(client->display->scheduler, counted ? 1 : -1);
}

static void on_line(void *context, char *line)
{
	command_run(context, line);
}

static void on_overlong(void *context)
{
	client_send(context, "huh? Line longer than the limit of %d bytes", LINE_BYTES_MAX);
}

static void on_batch(void *context, bool more)
{
	struct client *client = context;

	scheduler_expect_more(client->display->scheduler, client, more);
}

static void on_drained(void *context)
{
	watcher_catch_up(&((struct client *)context)->watcher);
}

static void on_ended(void *context)
{
	struct client *client = context;

	watcher_stop(&client->watcher);
	key_set_clear(&client->keys, &client->quota);
	/* There may be no keys to get out of the main menu with. */
	if (client->menu)
		menu_remove(client->display->scheduler->menu, client->menu, NULL);
	client->menu = NULL;
	set_counted(client, false);
	for (struct screen *screen = TAILQ_FIRST(&client->screens), *next; screen; screen = next) {
		next = TAILQ_NEXT(screen, in_owner);
		client_remove_screen(client, screen);
	}
}

static void on_closed(void *context)
{
	struct client *client = context;

	server_drop_client(client->server, client);
}

struct client *client_create(struct server *server, struct display *display, int fd, bool trusted)
{
	static const struct connection_handler handler = {
		.line = on_line,
		.overlong = on_overlong,
		.batch = on_batch,
		.drained = on_drained,
		.ended = on_ended,
		.closed = on_closed,
	};
	struct client *client = calloc(1, sizeof(*client));
	struct connection *connection = connection_create(server->base, fd, &handler, client);

	if (!client || !connection) {
		connection_destroy(connection);
		free(client);
		return NULL;
	}
	client->server = server;
	client->display = display;
	client->connection = connection;
	client->trusted = trusted;
	acceptor_name_peer(fd, client->address);
	TAILQ_INIT(&client->screens);
	connection_set_rate(connection, trusted ? 0 : server->config->server.rate_limit);
	set_counted(client, true);
	return client;
}

void client_destroy(struct client *client)
{
	on_ended(client);
	connection_destroy(client->connection);
	free(client->name);
	free(client);
}

void client_send(struct client *client, const char *format, ...)
{
	char line[LINE_BYTES_MAX + 1];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	text_defuse(line);
	connection_send(client->connection, line);
}

void client_reply(struct client *client, const char *error)
{
	if (error)
		client_send(client, "huh? %s", error);
	else
		connection_send(client->connection, "success");
}

int64_t client_last_reply_ns(const struct client *client)
{
	return connection_last_batch_ns(client->connection);
}

bool client_move(struct client *client, struct display *display)
{
	if (display->scheduler != client->display->scheduler &&
	    (client->screen_count || client->menu || client->keys.count))
		return false;
	set_counted(client, false);
	client->display = display;
	set_counted(client, true);
	return true;
}

void client_relocate(struct client *client, struct display *display)
{
	struct scheduler *from = client->display->scheduler, *to = display->scheduler;
	bool counted = client->counted;
	struct screen *screen;

	connection_set_rate(client->connection,
			    client->trusted ? 0 : client->server->config->server.rate_limit);
	if (from == to) {
		client->display = display;
		return;
	}
	if (client->menu) {
		menu_go(from->menu, NULL);
		item_move(client->menu, to->menu->root, false);
		menu_item_changed(to->menu, client->menu);
	}
	TAILQ_FOREACH (screen, &client->screens, in_owner) {
		scheduler_remove_screen(from, screen);
		screen_set_surface(screen, &to->displays[0]->surface);
		scheduler_add_screen(to, screen);
	}
	set_counted(client, false);
	client->display = display;
	set_counted(client, counted);
}

const struct display *client_target(const struct client *client)
{
	return client->display->scheduler->displays[0];
}

int client_add_screen(struct client *client, const char *id)
{
	const struct display *display = client_target(client);
	struct screen *screen;

	if (client->screen_count == SCREENS_PER_CLIENT_MAX)
		return -ENOSPC;

	int err = screen_create(&screen, id, &display->surface, &client->quota, clock_now_ns());
	if (err < 0)
		return err;
	if (!id_index_add(&client->screens_by_id, &screen->by_id, screen->id, screen)) {
		screen_destroy(screen);
		return -ENOMEM;
	}
	screen->owner = client;
	screen->spec.duration_ticks = scheduler_duration_ticks(display->scheduler);
	TAILQ_INSERT_TAIL(&client->screens, screen, in_owner);
	client->screen_count++;
	scheduler_add_screen(display->scheduler, screen);
	return 0;
}

void client_remove_screen(struct client *client, struct screen *screen)
{
	scheduler_remove_screen(client->display->scheduler, screen);
	TAILQ_REMOVE(&client->screens, screen, in_owner);
	id_index_remove(&client->screens_by_id, &screen->by_id);
	client->screen_count--;
	screen_destroy(screen);
}

struct screen *client_find_screen(const struct client *client, const char *id)
{
	return id_index_find(&client->screens_by_id, id, NULL);
}
