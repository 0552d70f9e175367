#include "daemon/input/key_router.h"

#include <strings.h>

#include "daemon/menu/menu.h"

bool key_router_can_reserve(const struct display_entry *entry, const char *key, bool exclusive)
{
	const struct menu_config *menu = &entry->menu->config;

	for (int i = 0; i < MENU_KEYS; i++) {
		if (menu->reserved[i] && strcasecmp(key, menu->keys[i]) == 0 &&
		    (exclusive || i == MENU_KEY_MENU))
			return false;
	}
	return !key_tally_conflicts(scheduler_key_tally(entry->scheduler), key, exclusive);
}

bool key_router_is_reserved(const struct display_entry *entry, const char *key)
{
	const struct screen *screen = scheduler_current(entry->scheduler);

	return (screen && key_set_find(&screen->keys, key)) ||
	       scheduler_find_recipient(entry->scheduler, key);
}

void key_router_press(const struct display_entry *entry, const char *key)
{
	struct scheduler *scheduler = entry->scheduler;

	if (!key[0])
		return;
	/* The previous key may have changed which screen is due. */
	scheduler_update(scheduler);

	bool was_dimmed = display_wake(entry->display);
	for (size_t i = 0; scheduler_display(scheduler, i); i++)
		display_wake(scheduler_display(scheduler, i));

	const struct screen *screen = scheduler_current(scheduler);
	struct owner *recipient = scheduler_find_recipient(scheduler, key);
	bool for_alerts = scheduler_take_acknowledge_key(scheduler, key, was_dimmed);

	/* Subscribers must not hear the keys that enter a password. */
	if (!entry->menu->open || !entry->menu->open->password)
		subscribers_notify_key(display_subscribers(entry->display),
				       display_config(entry->display)->name, key);
	/* A client gets the key as that client spelt it. */
	if (screen && key_set_find(&screen->keys, key))
		screen->owner->send(screen->owner, "key %s %s",
				    key_set_find(&screen->keys, key)->name, screen->id);
	else if (for_alerts)
		return;
	else if (recipient)
		recipient->send(recipient, "key %s", key_set_find(&recipient->keys, key)->name);
	else if (!menu_handle_key(entry->menu, key))
		scheduler_handle_key(scheduler, key);
}
