#include "daemon/screens/rotation.h"

#include "daemon/screens/pager.h"

#define FLASH_NS SECOND

/* Screens that are being built are sorted by ready_ns, and the others by order_of(). Each priority
 * class has two ranks; the higher is for screens whose turn was interrupted. */
enum rank {
	UNRANKED,
	BUILDING,
	BUILDING_HIDDEN,
	FIRST_CLASS,
};

static int rank_of(enum priority priority, bool interrupted)
{
	return priority == PRIORITY_HIDDEN ? UNRANKED
					   : FIRST_CLASS + 2 * (int)priority + interrupted;
}

void rotation_init(struct rotation *rotation)
{
	*rotation = (struct rotation){ 0 };
	TAILQ_INIT(&rotation->screens);
}

/* Alerts take no turns, so the newest alert card sorts first. Widget screens keep LCDd's order. */
static int64_t order_of(const struct screen *screen)
{
	return screen->alert_serial ? -screen->alert_serial : screen->serial;
}

void rotation_rerank(struct rotation *rotation, struct screen *screen)
{
	enum priority priority = screen->spec.priority;

	if (priority != PRIORITY_ALERT)
		screen->alert_serial = 0;
	else if (screen->card && !screen->alert_serial)
		screen->alert_serial = ++rotation->serial;
	if (screen->ready)
		ranking_set(&rotation->ranking, &screen->ranked,
			    rank_of(priority, screen->interrupted && !screen->alert_serial),
			    order_of(screen));
	else
		ranking_set(&rotation->ranking, &screen->ranked,
			    priority == PRIORITY_HIDDEN ? BUILDING_HIDDEN : BUILDING,
			    screen->ready_ns);
}

void rotation_add(struct rotation *rotation, struct screen *screen)
{
	TAILQ_INSERT_TAIL(&rotation->screens, screen, in_rotation);
	screen->serial = ++rotation->serial;
	screen->alert_serial = 0;
	screen->ranked = (struct ranked){ .object = screen };
	rotation_rerank(rotation, screen);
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
	rotation_rerank(rotation, screen);
}

static struct screen *find_first(const struct rotation *rotation, int rank)
{
	const struct ranked *first = ranking_next(&rotation->ranking, rank, INT64_MIN, false);

	return first ? first->object : NULL;
}

/* Returns the highest class's interrupted screen, or else its first. Frequent alerts would starve
 * the later screens if each alert restarted the rotation. */
static struct screen *find_best(const struct rotation *rotation)
{
	struct screen *best = NULL;

	for (int rank = rank_of(PRIORITY_MENU, true); rank >= FIRST_CLASS && !best; rank--)
		best = find_first(rotation, rank);
	return best;
}

static struct screen *find_beyond(const struct rotation *rotation, enum priority priority,
				  int64_t order, bool back)
{
	const struct ranked *usual = ranking_next(&rotation->ranking, rank_of(priority, false),
						  order, back),
			    *interrupted = ranking_next(&rotation->ranking, rank_of(priority, true),
							order, back);

	if (!usual || (interrupted && (interrupted->order < usual->order) != back))
		usual = interrupted;
	return usual ? usual->object : NULL;
}

/* Returns the next or previous screen of the same class, wrapping round; NULL if it is alone. */
static struct screen *find_neighbour(const struct rotation *rotation, const struct screen *from,
				     bool back)
{
	struct screen *screen = find_beyond(rotation, from->spec.priority, order_of(from), back);

	if (!screen)
		screen = find_beyond(rotation, from->spec.priority, back ? INT64_MAX : INT64_MIN,
				     back);
	return screen == from ? NULL : screen;
}

bool rotation_has_other(const struct rotation *rotation, enum priority priority)
{
	if (rotation->shown && rotation->shown->spec.priority == priority)
		return find_neighbour(rotation, rotation->shown, false);
	return find_beyond(rotation, priority, INT64_MIN, false);
}

void rotation_step(struct rotation *rotation, bool back, int64_t now_ns)
{
	struct screen *screen =
		rotation->shown ? find_neighbour(rotation, rotation->shown, back) : NULL;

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
		show(rotation, find_neighbour(rotation, screen, false), now_ns);
	TAILQ_REMOVE(&rotation->screens, screen, in_rotation);
	ranking_set(&rotation->ranking, &screen->ranked, UNRANKED, 0);
}

/* Marks the screens that are built, and returns when the next will be. Building moves ready_ns
 * without reranking a screen, so the first is reranked until its place is right. */
static int64_t mark_ready(struct rotation *rotation, int rank, int64_t now_ns)
{
	for (struct screen *screen; (screen = find_first(rotation, rank));) {
		screen->ready = screen->ready_ns <= now_ns;
		if (!screen->ready && screen->ranked.order == screen->ready_ns)
			return screen->ready_ns;
		rotation_rerank(rotation, screen);
	}
	return NEVER;
}

/* Returns when the shown screen has to make way for another of its class, or NEVER. */
static int64_t yield_ns(const struct rotation *rotation)
{
	const struct screen *shown = rotation->shown;

	if (!shown || !priority_rotates(shown->spec.priority) || rotation->held)
		return NEVER;

	int64_t turn_ns = max64(shown->spec.duration_ticks * TICK_NS, shown->surface->step_ns);
	turn_ns = max64(turn_ns, pager_turn_ns(shown));
	return screen_time_at_age(shown, shown->turn_age_ns + turn_ns);
}

/* Returns when the shown screen's turn ends, or NEVER if no other screen is waiting. */
static int64_t turn_end_ns(const struct rotation *rotation)
{
	int64_t end_ns = yield_ns(rotation);

	return end_ns != NEVER && find_neighbour(rotation, rotation->shown, false) ? end_ns : NEVER;
}

int64_t rotation_due_ns(const struct rotation *rotation, const struct screen *screen)
{
	const struct screen *shown = rotation->shown;

	if (!shown || screen == shown)
		return 0;
	if (!screen->ready)
		return screen->ready_ns;
	if (screen->spec.priority == shown->spec.priority)
		return yield_ns(rotation);
	return screen->spec.priority > shown->spec.priority ? 0 : NEVER;
}

int64_t rotation_expiry_ns(const struct rotation *rotation)
{
	const struct screen *shown = rotation->shown;

	return shown ? screen_time_at_age(shown, shown->expiry_age_ns) : NEVER;
}

/* Marks the screen with which the class will resume. A turn that is nearly over would come back
 * only for a flash, so then the next screen, or this one if it is alone, gets a whole turn. */
static void interrupt(struct rotation *rotation, int64_t now_ns)
{
	struct screen *screen = rotation->shown, *next = find_neighbour(rotation, screen, false);
	int64_t age_ns = screen_age_ns(screen, now_ns);

	if (yield_ns(rotation) - now_ns < min64(FLASH_NS, age_ns - screen->turn_age_ns)) {
		screen = next ? next : screen;
		screen->turn_age_ns = screen_age_ns(screen, now_ns);
	}
	screen->interrupted = true;
	rotation_rerank(rotation, screen);
}

int64_t rotation_update(struct rotation *rotation, int64_t now_ns)
{
	int64_t showable_ns = mark_ready(rotation, BUILDING, now_ns),
		next_ready_ns = min64(showable_ns, mark_ready(rotation, BUILDING_HIDDEN, now_ns));
	struct screen *best = find_best(rotation), *shown = rotation->shown;

	rotation->building = showable_ns != NEVER;
	if (best && shown && best->spec.priority > shown->spec.priority)
		interrupt(rotation, now_ns);
	if (!best || !shown || shown->spec.priority != best->spec.priority)
		show(rotation, best, now_ns);
	else if (turn_end_ns(rotation) <= now_ns)
		show(rotation, best->interrupted ? best : find_neighbour(rotation, shown, false),
		     now_ns);
	return min64(next_ready_ns, min64(turn_end_ns(rotation), rotation_expiry_ns(rotation)));
}
