#include "daemon/client/client.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/log.h"

/* What an idle client costs: its connection with events and empty buffers, and its screen index. */
#define CLIENT_BYTES 4096
#define SMALL_CLIENT_BYTES (128 << 10)
#define SMALL_BUFFERS_BYTES (48 << 10)
#define NOT_ALLOWED "Your address is not in the allow list"

PRINTF_LIKE(2, 3) static void send_line(struct owner *owner, const char *format, ...)
{
	char line[LINE_BYTES_MAX + 1];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	text_strip_controls(line);
	(owner->buffering ? connection_buffer
			  : connection_send)(((struct client *)owner)->connection, line);
}

static void expire(void *client, struct screen *screen)
{
	client_remove_screen(client, screen);
}

static void on_line(void *context, char *line)
{
	struct client *client = context;

	client->all->run(client, line);
}

static void on_skipped(void *context, const char *reason)
{
	client_reply(context, reason);
}

static void on_batch(void *context, bool more)
{
	struct client *client = context;

	client->owner.last_reply_ns = clock_now_ns();
	scheduler_expect_more(client->chosen.scheduler, &client->owner, more);
}

static void on_drained(void *context)
{
	struct client *client = context;

	watcher_catch_up(&client->watcher);
	client_catch_up_on_values(client);
}

static bool send_feed_line(void *connection, const char *line)
{
	return connection_try_send_later(connection, line);
}

static void on_ended(void *context)
{
	struct client *client = context;

	if (client->ended)
		return;
	client->ended = true;
	watcher_stop(&client->watcher);
	client_drop_capture(client);
	client_drop_upload(client);
	for (int i = 0; i < TOPICS; i++)
		subscription_stop(&client->subscriptions[i]);
	value_feed_close(&client->feed);
	value_store_leave(client->all->values, &client->setter, clock_now_ns());
	key_set_clear(&client->owner.keys, &client->quota);
	/* Close the menu if it shows this client's items: there may be no keys to do so. */
	if (client->menu)
		menu_remove(client->chosen.menu, client->menu, NULL);
	client->menu = NULL;
	scheduler_remove_owner(client->chosen.scheduler, &client->owner);
	for (struct screen *screen = TAILQ_FIRST(&client->screens), *next; screen; screen = next) {
		next = TAILQ_NEXT(screen, in_owner);
		acknowledgements_release(&client->all->acknowledgements, screen, clock_now_ns());
		client_remove_screen(client, screen);
	}
}

static void on_closed(void *context)
{
	struct client *client = context;

	TAILQ_REMOVE(&client->all->list, client, entry);
	client->all->count--;
	on_ended(client);
	connection_destroy(client->connection);
	quota_set_string(&client->quota, &client->owner.name, NULL);
	quota_force(&client->quota, CLIENT_BYTES, 0);
	free(client);
}

static bool is_allowed(const struct clients *all, const struct sockaddr_storage *peer, bool control)
{
	return control || allow_admits(&all->settings.allow, peer);
}

static bool reject(const struct clients *all, int fd, const struct sockaddr_storage *peer,
		   bool control)
{
	if (!is_allowed(all, peer, control))
		dprintf(fd, "huh? " NOT_ALLOWED "\n");
	else if (!control && all->count >= CLIENTS_MAX)
		dprintf(fd, "huh? More clients than the limit of %d\n", CLIENTS_MAX);
	else if (!control && !budget_has_room(&all->budget, CLIENT_BYTES, SHARE_SMALL))
		dprintf(fd, "huh? %s\n", all->budget.error);
	else
		return false;
	close(fd);
	return true;
}

/* Applies the rate limit and the address lists, and ends a client that the lists now shut out. */
static void apply_settings(struct client *client)
{
	const struct server_config *settings = &client->all->settings;
	const char *refusal = NULL;

	connection_set_rate(client->connection, client->control ? 0 : settings->rate_limit);
	client->trusted = client->control || allow_admits(&settings->trusted, &client->peer);
	if (!is_allowed(client->all, &client->peer, client->control))
		refusal = NOT_ALLOWED;
	else if (client->watcher.group && !client->trusted)
		refusal = UNTRUSTED("see the display");
	else if (client->subscriptions[TOPIC_KEYS].connection && !client->trusted)
		refusal = UNTRUSTED("hear the keys");
	else if (value_feed_is_watching(&client->feed) && !client->trusted)
		refusal = CANNOT_SEE_VALUES;
	if (refusal && !client->ended) {
		client_reply(client, refusal);
		connection_end(client->connection);
	}
}

void clients_init(struct clients *all, struct event_base *base, command_run_fn *run,
		  const struct display_table *table, struct input *const *inputs)
{
	*all = (struct clients){ base, run, table, inputs, .started_ns = clock_now_ns() };
	TAILQ_INIT(&all->list);
}

void clients_add(struct clients *all, const struct display_entry *entry, int fd, bool control)
{
	static const struct connection_handler handler = {
		.line = on_line,
		.skipped = on_skipped,
		.batch = on_batch,
		.drained = on_drained,
		.ended = on_ended,
		.closed = on_closed,
	};
	struct sockaddr_storage peer = { 0 };
	socklen_t length = sizeof(peer);

	getpeername(fd, (struct sockaddr *)&peer, &length);
	if (reject(all, fd, &peer, control))
		return;

	struct client *client = calloc(1, sizeof(*client));
	struct connection *connection =
		connection_create(all->base, fd,
				  quota_make(&all->budget, control ? SHARE_CONTROL : SHARE_SPARE,
					     SMALL_BUFFERS_BYTES),
				  &handler, client);

	if (!client || !connection) {
		connection_destroy(connection);
		free(client);
		log_warning("no memory for another client");
		return;
	}
	/* A client on the control socket administers the daemon, and is not counted as a user. */
	client->owner = owner_make(send_line, client->host, !control);
	client->quota =
		quota_make(&all->budget, control ? SHARE_CONTROL : SHARE_LARGE, SMALL_CLIENT_BYTES);
	quota_force(&client->quota, 0, CLIENT_BYTES);
	client->all = all;
	client->chosen = *entry;
	client->connection = connection;
	client->control = control;
	client->peer = peer;
	acceptor_name_peer(&peer, client->address);

	const char *port = strrchr(client->address, ':');
	snprintf(client->host, sizeof(client->host), "%.*s",
		 port ? (int)(port - client->address) : KEPT_AUTHOR_BYTES - 1, client->address);
	TAILQ_INIT(&client->screens);
	client->setter = (struct value_setter){ &client->quota, .last_set_ns = NEVER };
	value_feed_init(&client->feed, &all->feeds, &client->setter, send_feed_line, connection);
	apply_settings(client);
	scheduler_add_owner(entry->scheduler, &client->owner);
	TAILQ_INSERT_TAIL(&all->list, client, entry);
	all->count++;
}

void clients_close(struct clients *all)
{
	for (struct client *client = TAILQ_FIRST(&all->list), *next; client; client = next) {
		next = TAILQ_NEXT(client, entry);
		on_closed(client);
	}
}

void client_reply(struct client *client, const char *error)
{
	if (error)
		client_send(client, "huh? %s", error);
	else if (!client->quiet)
		connection_send(client->connection, "success");
}

void client_catch_up_on_values(struct client *client)
{
	if (client->ended || value_feed_catch_up(&client->feed, clock_now_ns()))
		return;
	client_reply(client, "Too far behind with shared values for the memory that is left");
	connection_end(client->connection);
}

static void relocate(struct client *client, const struct display_entry *to)
{
	struct display_entry from = client->chosen;
	struct screen *screen;

	client->chosen = *to;
	if (from.scheduler == to->scheduler || client->ended)
		return;
	if (client->menu)
		menu_transfer(from.menu, to->menu, client->menu);
	TAILQ_FOREACH (screen, &client->screens, in_owner)
		scheduler_move_screen(from.scheduler, to->scheduler, screen);
	scheduler_remove_owner(from.scheduler, &client->owner);
	scheduler_add_owner(to->scheduler, &client->owner);
}

bool client_move(struct client *client, const struct display_entry *entry)
{
	if (entry->scheduler != client->chosen.scheduler &&
	    (client->screens_by_id.count || client->menu || client->owner.keys.by_name.count))
		return false;
	relocate(client, entry);
	return true;
}

static void reconfigure(struct client *client)
{
	const struct display_table *table = client->all->table;
	const struct display_entry *watched =
		client->watcher.group ? display_table_find_successor(table, &client->watched)
				      : NULL;

	relocate(client, display_table_find_successor(table, &client->chosen));
	apply_settings(client);
	if (client->ended)
		return;
	if (watched && watched->display != client->watched.display)
		client_watch(client, watched);
	if (watched)
		client->watched = *watched;
}

void clients_configure(struct clients *all, const struct server_config *settings)
{
	struct client *client;

	all->settings = *settings;
	budget_set_limit(&all->budget, settings->memory_limit_mib);
	TAILQ_FOREACH (client, &all->list, entry)
		reconfigure(client);
}

void client_watch(struct client *client, const struct display_entry *entry)
{
	client->watched = *entry;
	display_watch(entry->display, &client->watcher, client->connection);
}

void client_drop_capture(struct client *client)
{
	capture_destroy(client->capture);
	client->capture = NULL;
}

void client_drop_upload(struct client *client)
{
	held_image_set(&client->upload, &client->all->budget, NULL);
	client->uploading = false;
}

const struct display *client_target(const struct client *client)
{
	return scheduler_display(client->chosen.scheduler, 0);
}

int client_add_screen(struct client *client, const char *id)
{
	if (client->screens_by_id.count == SCREENS_PER_CLIENT_MAX)
		return -ENOSPC;

	struct screen *screen = screen_create(id, display_surface(client_target(client)),
					      &client->quota, clock_now_ns());
	if (!screen)
		return -EDQUOT;
	if (!id_index_add(&client->screens_by_id, &client->index_quota, &screen->by_id, screen->id,
			  screen)) {
		screen_destroy(screen);
		return -ENOMEM;
	}
	screen->owner = &client->owner;
	screen->expire = expire;
	screen->expire_context = client;
	screen->spec.duration_ticks = scheduler_duration_ticks(client->chosen.scheduler);
	TAILQ_INSERT_TAIL(&client->screens, screen, in_owner);
	scheduler_add_screen(client->chosen.scheduler, screen);
	return 0;
}

void client_remove_screen(struct client *client, struct screen *screen)
{
	scheduler_remove_screen(client->chosen.scheduler, screen);
	TAILQ_REMOVE(&client->screens, screen, in_owner);
	id_index_remove(&client->screens_by_id, &client->index_quota, &screen->by_id);
	screen_destroy(screen);
}

struct screen *client_find_screen(const struct client *client, const char *id)
{
	return id_index_find(&client->screens_by_id, id, NULL);
}
