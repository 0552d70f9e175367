#include "daemon/screens/rotation.h"

void rotation_init(struct rotation *rotation)
{
	*rotation = (struct rotation){ 0 };
	TAILQ_INIT(&rotation->screens);
}

void rotation_add(struct rotation *rotation, struct screen *screen)
{
	TAILQ_INSERT_TAIL(&rotation->screens, screen, in_rotation);
}

static void show(struct rotation *rotation, struct screen *screen, int64_t now_ns)
{
	if (rotation->shown)
		screen_set_shown(rotation->shown, false, now_ns);
	rotation->shown = screen;
	if (!screen)
		return;
	screen_set_shown(screen, true, now_ns);
	if (!screen->interrupted)
		screen->turn_age_ns = screen->earlier_age_ns;
	screen->interrupted = false;
}

/* Frequent alerts would starve the later screens if each restarted the rotation. */
static int rank(const struct screen *screen)
{
	return 2 * (int)screen->spec.priority + screen->interrupted;
}

/* Of the best class, the one that was interrupted, or else the first. */
static struct screen *find_best(const struct rotation *rotation)
{
	struct screen *screen, *best = NULL;

	TAILQ_FOREACH (screen, &rotation->screens, in_rotation) {
		if (screen->admitted && screen->spec.priority != PRIORITY_HIDDEN &&
		    (!best || rank(screen) > rank(best)))
			best = screen;
	}
	return best;
}

/* The next of the same class, going round; NULL if there is no other. */
static struct screen *find_successor(const struct rotation *rotation, struct screen *from)
{
	for (struct screen *screen = from;;) {
		screen = TAILQ_NEXT(screen, in_rotation);
		if (!screen)
			screen = TAILQ_FIRST(&rotation->screens);
		if (screen == from)
			return NULL;
		if (screen->admitted && screen->spec.priority == from->spec.priority)
			return screen;
	}
}

void rotation_step(struct rotation *rotation, bool back, int64_t now_ns)
{
	struct screen *screen = rotation->shown ? find_successor(rotation, rotation->shown) : NULL;

	while (back && screen && find_successor(rotation, screen) != rotation->shown)
		screen = find_successor(rotation, screen);
	if (screen)
		show(rotation, screen, now_ns);
}

void rotation_bring_forward(struct rotation *rotation, struct screen *screen, int64_t now_ns)
{
	if (rotation->shown && rotation->shown->spec.priority == screen->spec.priority &&
	    !rotation->held)
		show(rotation, screen, now_ns);
}

void rotation_remove(struct rotation *rotation, struct screen *screen, int64_t now_ns)
{
	if (rotation->shown == screen)
		show(rotation, find_successor(rotation, screen), now_ns);
	TAILQ_REMOVE(&rotation->screens, screen, in_rotation);
}

/* Returns when the next screen that is being built will be ready. */
static int64_t admit(struct rotation *rotation, int64_t now_ns)
{
	int64_t next_ns = NEVER;
	struct screen *screen;

	rotation->awaiting = false;
	TAILQ_FOREACH (screen, &rotation->screens, in_rotation) {
		screen->admitted = screen->admitted || screen->settled_ns <= now_ns;
		if (screen->admitted)
			continue;
		next_ns = min64(next_ns, screen->settled_ns);
		if (screen->spec.priority != PRIORITY_HIDDEN)
			rotation->awaiting = true;
	}
	return next_ns;
}

/* When the shown screen has to make way for another of its class, or NEVER. */
static int64_t yield_ns(const struct rotation *rotation)
{
	const struct screen *shown = rotation->shown;

	if (!shown || !priority_rotates(shown->spec.priority) || rotation->held)
		return NEVER;

	int64_t turn_ns = max64(shown->spec.duration_ticks * TICK_NS, shown->surface->step_ns);
	if (shown->pages > 1)
		turn_ns =
			max64(turn_ns, min64(shown->pages, TURN_PAGES_MAX) * screen_page_ns(shown));
	return screen_time_at_age(shown, shown->turn_age_ns + turn_ns);
}

/* When the shown screen's turn is over, or NEVER if nothing is waiting for it. */
static int64_t turn_end_ns(const struct rotation *rotation)
{
	int64_t end_ns = yield_ns(rotation);

	return end_ns != NEVER && find_successor(rotation, rotation->shown) ? end_ns : NEVER;
}

int64_t rotation_due_ns(const struct rotation *rotation, const struct screen *screen)
{
	const struct screen *shown = rotation->shown;

	if (!shown || screen == shown)
		return 0;
	if (!screen->admitted)
		return screen->settled_ns;
	if (screen->spec.priority == shown->spec.priority)
		return yield_ns(rotation);
	return screen->spec.priority > shown->spec.priority ? 0 : NEVER;
}

int64_t rotation_expiry_ns(const struct rotation *rotation)
{
	const struct screen *shown = rotation->shown;

	return shown ? screen_time_at_age(shown, shown->expiry_age_ns) : NEVER;
}

int64_t rotation_update(struct rotation *rotation, int64_t now_ns)
{
	int64_t admit_ns = admit(rotation, now_ns);
	struct screen *best = find_best(rotation), *shown = rotation->shown;

	if (best && shown && best->spec.priority > shown->spec.priority)
		shown->interrupted = true;
	if (!best || !shown || shown->spec.priority != best->spec.priority)
		show(rotation, best, now_ns);
	else if (turn_end_ns(rotation) <= now_ns)
		show(rotation, find_successor(rotation, shown), now_ns);
	return min64(admit_ns, min64(turn_end_ns(rotation), rotation_expiry_ns(rotation)));
}
