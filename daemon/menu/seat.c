#include "daemon/menu/seat.h"

#include <string.h>

#include "daemon/client/client.h"
#include "daemon/display/scheduler.h"
#include "daemon/menu/menu.h"

bool keys_can_reserve(const struct client *client, const char *key, bool exclusive)
{
	const struct menu_config *menu = &client->server->config->menu;
	const struct client *other;

	for (int i = 0; i < MENU_KEYS; i++) {
		if (menu->held[i] && strcmp(key, menu->keys[i]) == 0 &&
		    (exclusive || i == MENU_KEY_MENU))
			return false;
	}
	TAILQ_FOREACH (other, &client->server->clients, entry) {
		const struct held_key *held = key_set_find(&other->keys, key);

		if (held && other->display->scheduler == client->display->scheduler &&
		    (exclusive || held->exclusive))
			return false;
	}
	return true;
}

static struct client *find_holder(struct server *server, const struct scheduler *scheduler,
				  const char *key)
{
	struct client *client;

	TAILQ_FOREACH (client, &server->clients, entry) {
		const struct held_key *held = client->display->scheduler == scheduler
						      ? key_set_find(&client->keys, key)
						      : NULL;

		if (held && (held->exclusive ||
			     (scheduler->current && scheduler->current->owner == client)))
			break;
	}
	return client;
}

static void steer_rotation(const struct server_config *config, struct scheduler *scheduler,
			   const char *key)
{
	struct rotation *rotation = &scheduler->rotation;
	const char *notice;

	if (strcmp(key, config->toggle_rotate_key) == 0) {
		rotation->held = !rotation->held;
		notice = rotation->held ? "| Hold" : "| Rotate";
	} else if (strcmp(key, config->prev_screen_key) == 0 ||
		   strcmp(key, config->next_screen_key) == 0) {
		bool back = strcmp(key, config->prev_screen_key) == 0;

		rotation_step(rotation, back, clock_now_ns());
		notice = back ? "| Prev" : "| Next";
	} else {
		return;
	}
	scheduler_reconsider(scheduler);
	for (size_t i = 0; i < scheduler->display_count; i++)
		display_notify(scheduler->displays[i], notice);
}

void keys_press(struct server *server, struct scheduler *scheduler, const char *key)
{
	if (!key[0])
		return;
	/* The key before this one may have put another screen up. */
	scheduler_update(scheduler);
	for (size_t i = 0; i < scheduler->display_count; i++)
		display_wake(scheduler->displays[i]);

	const struct screen *screen = scheduler->current;
	struct client *holder = find_holder(server, scheduler, key);

	if (screen && key_set_find(&screen->keys, key))
		client_send(screen->owner, "key %s %s", key, screen->id);
	else if (holder)
		client_send(holder, "key %s", key);
	else if (!menu_take_key(scheduler->menu, key))
		steer_rotation(&server->config->server, scheduler, key);
}
