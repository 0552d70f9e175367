#include "daemon/menu/seat.h"

#include <strings.h>

const struct seat *seats_find(const struct seats *seats, const char *name)
{
	for (size_t i = 0; i < seats->count; i++) {
		if (strcasecmp(display_config(seats->list[i].display)->name, name) == 0)
			return &seats->list[i];
	}
	return NULL;
}

const struct seat *seats_find_or_first(const struct seats *seats, const char *name)
{
	const struct seat *seat = seats_find(seats, name);

	return seat ? seat : &seats->list[0];
}

const struct seat *seats_find_successor(const struct seats *seats, const struct seat *old)
{
	const struct seat *seat = seats_find(seats, display_config(old->display)->name);

	return seat ? seat : seats_find_or_first(seats, scheduler_name(old->scheduler));
}

bool seat_can_reserve(const struct seat *seat, const char *key, bool exclusive)
{
	const struct menu_config *menu = &seat->menu->config;

	for (int i = 0; i < MENU_KEYS; i++) {
		if (menu->reserved[i] && strcmp(key, menu->keys[i]) == 0 &&
		    (exclusive || i == MENU_KEY_MENU))
			return false;
	}
	return !key_tally_conflicts(&seat->scheduler->keys, key, exclusive);
}

static struct owner *find_holder(const struct scheduler *scheduler, const char *key)
{
	struct owner *owner;

	TAILQ_FOREACH (owner, &scheduler->owners, in_scheduler) {
		const struct reserved_key *held = key_set_find(&owner->keys, key);

		if (held &&
		    (held->exclusive || (scheduler->current && scheduler->current->owner == owner)))
			break;
	}
	return owner;
}

bool seat_is_asked_for(const struct seat *seat, const char *key)
{
	const struct screen *screen = seat->scheduler->current;

	return (screen && key_set_find(&screen->keys, key)) || find_holder(seat->scheduler, key);
}

void seat_press(const struct seat *seat, const char *key)
{
	struct scheduler *scheduler = seat->scheduler;

	if (!key[0])
		return;
	/* The key before this one may have put another screen up. */
	scheduler_update(scheduler);
	for (size_t i = 0; i < scheduler->display_count; i++)
		display_wake(scheduler->displays[i]);

	const struct screen *screen = scheduler->current;
	struct owner *holder = find_holder(scheduler, key);

	/* The keys that spell a password are as secret as it is. */
	if (!seat->menu->open || !seat->menu->open->password)
		subscribers_notify_key(display_subscribers(seat->display),
				       display_config(seat->display)->name, key);
	if (screen && key_set_find(&screen->keys, key))
		screen->owner->send(screen->owner, "key %s %s", key, screen->id);
	else if (holder)
		holder->send(holder, "key %s", key);
	else if (!menu_handle_key(seat->menu, key))
		scheduler_handle_key(scheduler, key);
}
