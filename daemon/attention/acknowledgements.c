#include "daemon/attention/acknowledgements.h"

#include "daemon/attention/alert_text.h"

#define WAIT_NS HOUR

static void notify(const struct acknowledgements *all)
{
	if (all->changed.notify)
		all->changed.notify(all->changed.context);
}

static struct acknowledgement *find(const struct acknowledgements *all, const struct screen *screen)
{
	for (size_t i = 0; i < all->count && screen->alert.acknowledged; i++) {
		if (all->list[i].screen == screen)
			return &all->list[i];
	}
	return NULL;
}

static void add(struct acknowledgements *all, struct acknowledgement fresh, int64_t now_ns)
{
	for (size_t i = all->count; i-- > 0;) {
		if (all->list[i].expiry_ns <= now_ns)
			all->list[i] = all->list[--all->count];
	}

	struct acknowledgement *entry = all->count < ACKNOWLEDGEMENTS_MAX ? ARRAY_ADD(all) : NULL;
	if (entry)
		*entry = fresh;
}

void acknowledgements_add(struct acknowledgements *all, const struct screen *screen, int64_t now_ns)
{
	add(all,
	    (struct acknowledgement){ screen->alert.identity, screen->alert.state,
				      alert_hash_owner(screen->owner), screen, NEVER },
	    now_ns);
	notify(all);
}

void acknowledgements_restore(struct acknowledgements *all, struct acknowledgement saved,
			      int64_t now_ns)
{
	for (size_t i = 0; i < all->count; i++) {
		if (all->list[i].identity == saved.identity && all->list[i].state == saved.state)
			return;
	}
	saved.screen = NULL;
	saved.expiry_ns = now_ns + WAIT_NS;
	add(all, saved, now_ns);
}

bool acknowledgements_claim(struct acknowledgements *all, const struct screen *screen,
			    int64_t now_ns)
{
	for (size_t i = 0; i < all->count; i++) {
		struct acknowledgement *entry = &all->list[i];

		if (!entry->screen && entry->expiry_ns > now_ns &&
		    entry->identity == screen->alert.identity &&
		    entry->state == screen->alert.state) {
			entry->screen = screen;
			entry->expiry_ns = NEVER;
			return true;
		}
	}
	return false;
}

void acknowledgements_forget(struct acknowledgements *all, const struct screen *screen)
{
	struct acknowledgement *entry = find(all, screen);

	if (entry) {
		*entry = all->list[--all->count];
		notify(all);
	}
}

void acknowledgements_release(struct acknowledgements *all, const struct screen *screen,
			      int64_t now_ns)
{
	struct acknowledgement *entry = find(all, screen);

	if (entry) {
		entry->screen = NULL;
		entry->expiry_ns = now_ns + WAIT_NS;
	}
}

void acknowledgements_sweep(struct acknowledgements *all, const struct owner *owner)
{
	uint64_t hash = alert_hash_owner(owner);
	size_t before = all->count;

	for (size_t i = all->count; i-- > 0;) {
		if (!all->list[i].screen && all->list[i].owner == hash)
			all->list[i] = all->list[--all->count];
	}
	if (all->count < before)
		notify(all);
}
