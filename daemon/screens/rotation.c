#include "daemon/screens/rotation.h"

#include "daemon/screens/pager.h"

#define FLASH_NS SECOND
#define PUT_OFF_MAX_NS (10 * SECOND)

/* A screen's rank is its group, within which it is sorted by its serial number. A hidden screen is
 * not ranked. Screens that are being built have these ranks, and are sorted by ready_ns. */
enum {
	BUILDING = GROUPS,
	BUILDING_HIDDEN,
};

static const struct round no_round = { .put_off_ns = NEVER, .last = INT64_MAX };

void rotation_init(struct rotation *rotation)
{
	*rotation = (struct rotation){ 0 };
	TAILQ_INIT(&rotation->screens);
	for (int group = 0; group < GROUPS; group++)
		rotation->rounds[group] = no_round;
}

static void move_round(struct round *round, int64_t position)
{
	round->position = position;
	round->interrupted = false;
	round->put_off_ns = NEVER;
}

static void settle(struct round *round, struct screen *screen)
{
	round->turns_owed -= round->turns_owed > 0 && screen->settled_debt != round->debt;
	screen->settled_debt = round->debt;
}

static void set_group(struct rotation *rotation, struct screen *screen, int group)
{
	struct round *old = &rotation->rounds[screen->group], *new = &rotation->rounds[group];

	old->cards -= screen->counted_as_card;
	screen->counted_as_card = screen->card && group != PRIORITY_HIDDEN;
	new->cards += screen->counted_as_card;
	if (group == screen->group)
		return;
	old->count -= screen->group != PRIORITY_HIDDEN;
	new->count += group != PRIORITY_HIDDEN;
	screen->group = group;
	rotation->regroupings++;
	if (old->position == screen->serial)
		move_round(old, screen->serial);
	settle(old, screen);
	screen->settled_debt = new->debt;
	/* A client that keeps replacing its screen with a new one must not keep the round open. */
	if (screen->serial > old->opened)
		old->last = min64(old->last, rotation->serial);
	if (old->count == 0)
		*old = no_round;
}

void rotation_rerank(struct rotation *rotation, struct screen *screen)
{
	int group = screen_group(screen);

	set_group(rotation, screen, screen->ready ? group : PRIORITY_HIDDEN);
	if (screen->ready)
		ranking_set(&rotation->ranking, &screen->ranked, group, screen->serial);
	else
		ranking_set(&rotation->ranking, &screen->ranked,
			    group == PRIORITY_HIDDEN ? BUILDING_HIDDEN : BUILDING,
			    screen->ready_ns);
}

void rotation_add(struct rotation *rotation, struct screen *screen)
{
	TAILQ_INSERT_TAIL(&rotation->screens, screen, in_rotation);
	screen->serial = ++rotation->serial;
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

	const struct round *round = &rotation->rounds[screen->group];
	screen_set_shown(screen, true, now_ns);
	if (!round->interrupted || round->position != screen->serial)
		screen->turn_age_ns = screen->earlier_age_ns;
}

void rotation_remove(struct rotation *rotation, struct screen *screen, int64_t now_ns)
{
	if (rotation->shown == screen)
		show(rotation, NULL, now_ns);
	set_group(rotation, screen, PRIORITY_HIDDEN);
	TAILQ_REMOVE(&rotation->screens, screen, in_rotation);
	ranking_set(&rotation->ranking, &screen->ranked, PRIORITY_HIDDEN, 0);
}

static struct screen *find_beyond(const struct rotation *rotation, int rank, int64_t order,
				  bool back)
{
	const struct ranked *next = ranking_next(&rotation->ranking, rank, order, back);

	return next ? next->object : NULL;
}

static struct screen *find_first(const struct rotation *rotation, int rank)
{
	return find_beyond(rotation, rank, INT64_MIN, false);
}

int rotation_top_class(const struct rotation *rotation)
{
	int group = PRIORITY_MENU;

	while (group > PRIORITY_HIDDEN && rotation->rounds[group].count == 0)
		group--;
	return group;
}

/* In some classes LCDd lets one screen hide the others. That holds only among widget screens. */
bool rotation_rotates(const struct rotation *rotation, int group)
{
	return group == GROUP_ALERTS ||
	       (group < PRIORITY_MENU &&
		(priority_rotates((enum priority)group) || rotation->rounds[group].cards > 0));
}

static bool takes_turns(const struct rotation *rotation, int group)
{
	return rotation_rotates(rotation, group) && (!rotation->held || group == GROUP_ALERTS);
}

void rotation_step(struct rotation *rotation, bool back, int64_t now_ns)
{
	struct screen *shown = rotation->shown;

	if (!shown || shown->group == GROUP_NOTIFICATIONS || shown->group == PRIORITY_HIDDEN)
		return;

	struct screen *next = find_beyond(rotation, shown->group, shown->serial, back);
	if (!next)
		next = find_beyond(rotation, shown->group, back ? INT64_MAX : INT64_MIN, back);
	if (!next)
		return;
	settle(&rotation->rounds[shown->group], shown);
	move_round(&rotation->rounds[shown->group], next->serial);
	if (next != shown)
		show(rotation, next, now_ns);
}

void rotation_jump(struct rotation *rotation, struct screen *screen, int64_t now_ns)
{
	move_round(&rotation->rounds[screen->group], screen->serial);
	rotation->group = screen->group;
	show(rotation, screen, now_ns);
}

void rotation_bring_forward(struct rotation *rotation, const struct screen *screen, int64_t now_ns)
{
	struct round *round = &rotation->rounds[screen->group];

	if (!takes_turns(rotation, screen->group) || now_ns - round->put_off_ns >= PUT_OFF_MAX_NS ||
	    (rotation->group == PRIORITY_HIDDEN && screen->group != GROUP_ALERTS))
		return;
	round->newcomer = screen->serial;
	round->put_off_ns = min64(round->put_off_ns, now_ns);
}

void rotation_owe_round(struct rotation *rotation, int group)
{
	rotation->rounds[group].turns_owed = rotation->rounds[group].count;
	rotation->rounds[group].debt++;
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

/* Returns when the shown screen has had a whole turn. A notification has one turn, which never
 * ends. */
static int64_t whole_turn_ns(const struct rotation *rotation)
{
	const struct screen *shown = rotation->shown;
	int64_t turn_ns = max64(shown->group == GROUP_ALERTS ? rotation->alert_turn_ns
							     : shown->spec.duration_ticks * TICK_NS,
				shown->surface->step_ns);

	return shown->group == GROUP_NOTIFICATIONS
		       ? NEVER
		       : screen_time_at_age(shown, shown->turn_age_ns +
							   max64(turn_ns, pager_turn_ns(shown)));
}

/* Returns when the shown screen's turn ends, or NEVER if nothing waits for that. */
static int64_t turn_end_ns(const struct rotation *rotation)
{
	const struct screen *shown = rotation->shown;
	const struct round *round = shown ? &rotation->rounds[shown->group] : &no_round;

	return round->turns_owed > 0 || (round->count > 1 && takes_turns(rotation, shown->group))
		       ? whole_turn_ns(rotation)
		       : NEVER;
}

/* A screen that is shown out of turn does not move the round on. */
static void end_turn(struct rotation *rotation, int64_t now_ns)
{
	const struct screen *shown = rotation->shown;
	struct round *round = &rotation->rounds[shown->group];

	settle(round, rotation->shown);
	if (!takes_turns(rotation, shown->group)) {
		move_round(round, shown->serial);
		round->turns_owed = 0;
	} else if (round->position == shown->serial) {
		move_round(round, shown->serial < round->last ? shown->serial + 1 : INT64_MAX);
	}
	show(rotation, NULL, now_ns);
}

/* The rest of a turn that is nearly over would only flash by, so such a turn ends here. */
static void interrupt(struct rotation *rotation, int64_t now_ns)
{
	const struct screen *shown = rotation->shown;
	struct round *round = &rotation->rounds[shown->group];

	if (whole_turn_ns(rotation) - now_ns <
	    min64(FLASH_NS, screen_age_ns(shown, now_ns) - shown->turn_age_ns))
		end_turn(rotation, now_ns);
	else if (round->position == shown->serial)
		round->interrupted = true;
	show(rotation, NULL, now_ns);
}

int64_t rotation_advance(struct rotation *rotation, int64_t now_ns)
{
	int64_t showable_ns = mark_ready(rotation, BUILDING, now_ns),
		hidden_ns = mark_ready(rotation, BUILDING_HIDDEN, now_ns);

	rotation->building = showable_ns != NEVER;
	if (rotation->shown && turn_end_ns(rotation) <= now_ns)
		end_turn(rotation, now_ns);
	return min64(showable_ns, hidden_ns);
}

/* Returns the screen whose turn it is. After the last screen, a new round begins. */
static struct screen *find_due(struct rotation *rotation, int group)
{
	struct round *round = &rotation->rounds[group];
	struct screen *screen = find_beyond(rotation, group, round->position - 1, false);

	if (!screen || !round->position || screen->serial > round->last) {
		round->opened = rotation->serial;
		round->last = INT64_MAX;
		screen = find_first(rotation, group);
	}
	round->position = screen ? screen->serial : 0;
	return screen;
}

int64_t rotation_show(struct rotation *rotation, int group, int64_t now_ns)
{
	struct round *round = &rotation->rounds[group];
	struct screen *newcomer =
		round->newcomer ? find_beyond(rotation, group, round->newcomer - 1, false) : NULL;

	if (newcomer && newcomer->serial != round->newcomer)
		newcomer = NULL;
	round->newcomer = 0;
	/* An alert that has been acknowledged waits for its turn in its new group. */
	if (rotation->group == GROUP_ALERTS && rotation->shown &&
	    rotation->shown->group != GROUP_ALERTS)
		show(rotation, NULL, now_ns);
	rotation->group = group;
	if (newcomer && newcomer == rotation->shown) {
		round->interrupted = round->interrupted && round->position != newcomer->serial;
	} else if (rotation->shown &&
		   (newcomer || rotation->shown->group != group || group == PRIORITY_HIDDEN)) {
		interrupt(rotation, now_ns);
	}
	if (newcomer || !rotation->shown)
		show(rotation, newcomer ? newcomer : find_due(rotation, group), now_ns);
	/* A screen that is shown out of turn starts the round if none is under way. */
	if (rotation->shown && (!round->position || !takes_turns(rotation, group)))
		round->position = rotation->shown->serial;
	return min64(turn_end_ns(rotation), rotation_expiry_ns(rotation));
}

int64_t rotation_due_ns(const struct rotation *rotation, const struct screen *screen)
{
	const struct screen *shown = rotation->shown;

	if (!shown || screen == shown)
		return 0;
	if (!screen->ready)
		return screen->ready_ns;
	if (screen->group > shown->group || shown->group > PRIORITY_MENU)
		return 0;
	return screen->group == shown->group ? turn_end_ns(rotation) : NEVER;
}

int64_t rotation_expiry_ns(const struct rotation *rotation)
{
	const struct screen *shown = rotation->shown;

	return shown ? screen_time_at_age(shown, shown->expiry_age_ns) : NEVER;
}
