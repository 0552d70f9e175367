#include "daemon/attention/attention.h"

#include "daemon/attention/alert_text.h"
#include "daemon/screens/pager.h"

/* The alerts interrupt a round of the other screens that takes longer than this. */
#define OTHERS_MAX_NS MINUTE
#define READING_CHARACTER_NS (300 * MILLISECOND)
#define READING_LEAST_NS (10 * SECOND)
#define READING_MOST_NS MINUTE

void attention_init(struct attention *attention, struct rotation *rotation,
		    struct acknowledgements *acknowledgements)
{
	*attention = (struct attention){ rotation, .acknowledgements = acknowledgements };
	TAILQ_INIT(&attention->alerts);
}

void attention_add(struct attention *attention, struct screen *screen, int64_t now_ns)
{
	if (screen->alert.stands)
		TAILQ_INSERT_TAIL(&attention->alerts, screen, in_alerts);
	rotation_add(attention->rotation, screen);
	attention_rerank(attention, screen, now_ns);
}

void attention_remove(struct attention *attention, struct screen *screen, int64_t now_ns)
{
	if (screen->alert.stands)
		TAILQ_REMOVE(&attention->alerts, screen, in_alerts);
	if (screen->is_notification && screen == attention->rotation->shown) {
		attention->after_notification = true;
		rotation_owe_round(attention->rotation, GROUP_ALERTS);
	}
	rotation_remove(attention->rotation, screen, now_ns);
}

void attention_end_alert(struct attention *attention, struct screen *screen)
{
	if (!screen->alert.stands)
		return;
	acknowledgements_forget(attention->acknowledgements, screen);
	TAILQ_REMOVE(&attention->alerts, screen, in_alerts);
	screen->alert = (struct alert){ .spec = screen->alert.spec };
}

int64_t attention_rerank(struct attention *attention, struct screen *screen, int64_t now_ns)
{
	struct alert *alert = &screen->alert;
	bool stood = alert->stands;

	if (screen->spec.priority != PRIORITY_ALERT || screen->is_notification) {
		attention_end_alert(attention, screen);
	} else if (screen->card && !stood) {
		*alert = (struct alert){ alert->spec, true, .raised_ns = now_ns };
		TAILQ_INSERT_TAIL(&attention->alerts, screen, in_alerts);
	}
	alert->changed = alert->stands;
	rotation_rerank(attention->rotation, screen);
	return stood || alert->stands ? 0 : rotation_due_ns(attention->rotation, screen);
}

/* An alert that has another name or state than before is a new one. */
static void review(struct attention *attention, struct screen *screen, int64_t now_ns)
{
	uint64_t identity = alert_hash_identity(screen), state = alert_hash_state(screen);
	struct alert *alert = &screen->alert;

	alert->changed = false;
	if (identity == alert->identity && state == alert->state)
		return;
	acknowledgements_forget(attention->acknowledgements, screen);
	*alert = (struct alert){ alert->spec, true, .identity = identity, .state = state,
				 .raised_ns = now_ns };
	alert->acknowledged = acknowledgements_claim(attention->acknowledgements, screen, now_ns);
	alert->is_new = !alert->acknowledged;
	attention->redraw |= screen == attention->rotation->shown;
	rotation_rerank(attention->rotation, screen);
}

void attention_acknowledge(struct attention *attention, struct screen *screen, bool confirm,
			   int64_t now_ns)
{
	review(attention, screen, now_ns);
	if (screen->alert.acknowledged)
		return;
	screen->alert.acknowledged = true;
	screen->alert.confirming = confirm;
	if (confirm)
		attention->confirmed_ns = now_ns + CONFIRM_NS;
	attention->redraw |= screen == attention->rotation->shown;
	acknowledgements_add(attention->acknowledgements, screen, now_ns);
	rotation_rerank(attention->rotation, screen);
}

/* Every alert is shown once, even if the time in front is too short for that. But a round between
 * two notifications is not made longer, or new alerts could keep the second away for good. */
static void owe_alerts_a_round(struct attention *attention)
{
	if (!attention->after_notification ||
	    attention->rotation->rounds[GROUP_NOTIFICATIONS].count == 0)
		rotation_owe_round(attention->rotation, GROUP_ALERTS);
}

static void follow_alert(struct attention *attention, struct screen *screen, int64_t now_ns)
{
	struct alert *alert = &screen->alert;

	if (alert->changed)
		review(attention, screen, now_ns);
	if (alert->confirming && now_ns >= attention->confirmed_ns) {
		alert->confirming = false;
		attention->redraw = true;
		rotation_rerank(attention->rotation, screen);
	}
	if (!alert->is_new || screen->group != GROUP_ALERTS)
		return;
	alert->is_new = false;
	alert->front_since_ns = now_ns;
	if (alert->spec.front_ns > 0) {
		rotation_bring_forward(attention->rotation, screen, now_ns);
		owe_alerts_a_round(attention);
	}
}

/* A changed alert may turn out to be a new one, so it is reviewed first. */
static bool is_dismissed(const struct alert *alert)
{
	return alert->spec.once && alert->acknowledged && !alert->confirming && !alert->changed;
}

static int64_t reminder_ns(const struct screen *screen)
{
	const struct alert *alert = &screen->alert;

	return screen->group == GROUP_ALERTS && alert->spec.remind_ns
		       ? alert->front_since_ns + alert->spec.remind_ns
		       : NEVER;
}

/* One reminder serves all alerts, since they are all shown then. Returns when the time in front
 * ends, which may be in the past or NEVER, and lowers *next_ns to the next reminder. */
static int64_t follow_alerts(struct attention *attention, int64_t now_ns, int64_t *next_ns)
{
	int64_t front_until_ns = 0;
	struct screen *screen;
	bool reminds = false;

	TAILQ_FOREACH (screen, &attention->alerts, in_alerts) {
		follow_alert(attention, screen, now_ns);
		reminds = reminds || reminder_ns(screen) <= now_ns;
	}
	if (reminds)
		owe_alerts_a_round(attention);
	TAILQ_FOREACH (screen, &attention->alerts, in_alerts) {
		struct alert *alert = &screen->alert;

		if (reminds && alert->spec.remind_ns)
			alert->front_since_ns = now_ns;
		*next_ns = min64(*next_ns, is_dismissed(alert) ? now_ns : reminder_ns(screen));
		if (screen->group == GROUP_ALERTS)
			front_until_ns =
				max64(front_until_ns,
				      alert->spec.front_ns == NEVER
					      ? NEVER
					      : alert->front_since_ns + alert->spec.front_ns);
	}
	return front_until_ns;
}

static int choose_group(struct attention *attention, bool in_front, int64_t now_ns)
{
	struct rotation *rotation = attention->rotation;
	const struct round *alerts = &rotation->rounds[GROUP_ALERTS];
	int top = rotation_top_class(rotation);

	if (top == PRIORITY_MENU)
		return top;
	if (top == PRIORITY_INPUT || alerts->turns_owed == 0)
		attention->after_notification = false;
	if (rotation->rounds[GROUP_NOTIFICATIONS].count > 0 && !attention->after_notification)
		return GROUP_NOTIFICATIONS;
	if (top == PRIORITY_INPUT || alerts->count == 0)
		return top;
	/* An LCDproc client's screen of class alert has its turn even while the alerts are in
	 * front. */
	if (alerts->turns_owed > 0 || top == PRIORITY_HIDDEN || (in_front && top != PRIORITY_ALERT))
		return GROUP_ALERTS;
	if (rotation->group != top || attention->others_until_ns == 0) {
		rotation_owe_round(rotation, top);
		attention->others_until_ns = attention->others_until_ns ? attention->others_until_ns
									: now_ns + OTHERS_MAX_NS;
	}
	if (rotation->rounds[top].turns_owed > 0 && now_ns < attention->others_until_ns)
		return top;
	rotation_owe_round(rotation, GROUP_ALERTS);
	return GROUP_ALERTS;
}

const char *attention_find_obstacle(const struct attention *attention, const struct screen *screen)
{
	const struct rotation *rotation = attention->rotation;
	const struct screen *shown = rotation->shown;
	int top = rotation_top_class(rotation);

	if (screen == shown)
		return NULL;
	if (screen->group == PRIORITY_HIDDEN)
		return screen->ready ? "the screen is hidden" : "the screen is being built";
	if (top == PRIORITY_MENU)
		return "the menu is open";
	if (rotation->rounds[GROUP_NOTIFICATIONS].count > 0)
		return "a notification has the display";
	if (screen->group == GROUP_ALERTS ? top == PRIORITY_INPUT : screen->group < top)
		return "a screen of a higher priority has the display";
	if (screen->group < PRIORITY_ALERT && shown && shown->group == GROUP_ALERTS &&
	    shown->alert.in_front)
		return "an alert is in front";
	return NULL;
}

/* The screen's group begins a round, or the other group could take the display back at once. */
void attention_show(struct attention *attention, struct screen *screen, int64_t now_ns)
{
	if (screen->is_notification)
		return;
	if (screen->group == GROUP_ALERTS)
		rotation_owe_round(attention->rotation, GROUP_ALERTS);
	else
		attention->rotation->rounds[GROUP_ALERTS].turns_owed = 0;
	attention->others_until_ns = 0;
	rotation_jump(attention->rotation, screen, now_ns);
}

/* Tells the shown alert its place among the alerts, and whether it is to light the display. */
static void mark_shown_alert(struct attention *attention, bool in_front)
{
	struct screen *shown = attention->rotation->shown, *screen;
	int place = 0, count = attention->rotation->rounds[GROUP_ALERTS].count;

	if (!shown || shown->group != GROUP_ALERTS)
		return;
	TAILQ_FOREACH (screen, &attention->alerts, in_alerts)
		place += screen->group == GROUP_ALERTS && screen->serial <= shown->serial;
	attention->redraw |= shown->alert.place != place || shown->alert.count != count ||
			     shown->alert.in_front != in_front;
	shown->alert.place = place;
	shown->alert.count = count;
	shown->alert.in_front = in_front;
}

static int64_t reading_ns(const struct screen *screen)
{
	int64_t length = (int64_t)card_length(screen->card);

	return max64(clamp64(length * READING_CHARACTER_NS, READING_LEAST_NS, READING_MOST_NS),
		     pager_turn_ns(screen));
}

/* A ttl cuts a notification short. It makes the notification stay longer only while nothing waits
 * that must not be hidden. */
static void time_notification(const struct rotation *rotation)
{
	struct screen *shown = rotation->shown;

	if (!shown || !shown->is_notification)
		return;

	int64_t ttl_ns = shown->ttl_ns ? shown->ttl_ns : reading_ns(shown);
	bool others_wait = rotation->rounds[GROUP_NOTIFICATIONS].count > 1 ||
			   rotation->rounds[GROUP_ALERTS].count > 0 ||
			   rotation_top_class(rotation) >= PRIORITY_ALERT;
	shown->expiry_age_ns = others_wait ? min64(ttl_ns, reading_ns(shown)) : ttl_ns;
}

struct screen *attention_find_expired(struct attention *attention, int64_t now_ns)
{
	struct screen *screen;

	TAILQ_FOREACH (screen, &attention->alerts, in_alerts) {
		if (is_dismissed(&screen->alert))
			return screen;
	}
	time_notification(attention->rotation);
	return rotation_expiry_ns(attention->rotation) <= now_ns ? attention->rotation->shown
								 : NULL;
}

int64_t attention_update(struct attention *attention, int64_t now_ns)
{
	struct rotation *rotation = attention->rotation;

	if (rotation->shown && rotation->shown->alert.confirming &&
	    now_ns < attention->confirmed_ns && rotation_top_class(rotation) != PRIORITY_MENU)
		return attention->confirmed_ns;
	attention->confirmed_ns = 0;

	int64_t next_ns = rotation_advance(rotation, now_ns),
		front_until_ns = follow_alerts(attention, now_ns, &next_ns);
	int group = choose_group(attention, now_ns < front_until_ns, now_ns);

	if (group >= PRIORITY_INPUT || rotation->rounds[GROUP_ALERTS].count == 0)
		attention->others_until_ns = 0;
	next_ns = min64(next_ns, rotation_show(rotation, group, now_ns));
	mark_shown_alert(attention, now_ns < front_until_ns);
	time_notification(rotation);
	if (now_ns < front_until_ns)
		next_ns = min64(next_ns, front_until_ns);
	if (attention->others_until_ns)
		next_ns = min64(next_ns, attention->others_until_ns);
	return min64(next_ns, rotation_expiry_ns(rotation));
}
