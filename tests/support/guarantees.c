#include "tests/support/guarantees.h"

#include <inttypes.h>

#include "tests/support/fake_devices.h"

/* A change takes this long to be built, drawn and seen in two looks. */
#define LAG_MS INT64_C(900)

/* These are the documented times. */
#define PAGE_LEAST_MS 2000
#define READING_LEAST_MS 10000
#define WORD_READING_MS INT64_C(1500) /* for a marker and a blank, at 0.3 s each */
#define PUT_OFF_MS 10000
#define SCREENS_MOST_MS 60000

/* A thing takes turns within its group, which is a class or one of these. */
enum {
	ALERTS = PRIORITY_MENU + 1,
	NOTIFICATIONS,
	GROUPS
};

/* What stands at one look. A round is the sum of a group's longest turns. */
struct census {
	int count[GROUPS];
	int64_t round_ms[GROUPS], longest_turn_ms;
	int top;
	bool front_for_good;
	struct thing *next_notification;
};

#define FOR_EACH_THING(each, judge)                                                                \
	for (struct thing * (each) = (judge)->things; (each) < (judge)->things + THINGS_MAX;       \
	     (each)++)

static void check(const struct judge *judge, bool holds, const struct thing *thing,
		  const char *fault)
{
	if (!holds)
		stop_test("%s, at %" PRId64 " ms: %s: %s", judge->scene, judge->now_ms,
			  thing ? marker_spell(thing->text, 0) : "the display", fault);
}

static int group_of(const struct thing *thing)
{
	if (!thing->stands)
		return PRIORITY_HIDDEN;
	if (thing->is_notification)
		return NOTIFICATIONS;
	if (!thing->is_alert)
		return (int)thing->priority;
	if (!thing->acknowledged)
		return ALERTS;
	return thing->front_ms == FOR_GOOD ? PRIORITY_INFO : PRIORITY_HIDDEN;
}

static int64_t page_ms(const struct judge *judge)
{
	return max64(judge->duration_ms, PAGE_LEAST_MS);
}

/* A page has room for two markers at least, or for a bar. A text that changes may
 * go back to its first page once in a turn. */
static int64_t turn_ms(const struct judge *judge, const struct thing *thing)
{
	return (thing->words / 2 + 1 + (thing->percent > 0)) * page_ms(judge) *
	       (thing->ticks ? 2 : 1);
}

static struct census take_census(struct judge *judge)
{
	struct census census = { 0 };

	FOR_EACH_THING (thing, judge) {
		int group = group_of(thing);

		if (group == PRIORITY_HIDDEN)
			continue;
		census.count[group]++;
		census.round_ms[group] += turn_ms(judge, thing);
		census.longest_turn_ms = max64(census.longest_turn_ms, turn_ms(judge, thing));
		census.top = group < ALERTS && group > census.top ? group : census.top;
		census.front_for_good |= group == ALERTS && thing->front_ms == FOR_GOOD;
		if (group == NOTIFICATIONS &&
		    (!census.next_notification || thing->order < census.next_notification->order))
			census.next_notification = thing;
	}
	return census;
}

static void begin_wait(struct thing *thing)
{
	memset(thing->seen, 0, sizeof(thing->seen));
	thing->waited_ms = thing->own_ms = thing->round_ms = thing->newcomers_ms = 0;
}

static struct thing *find_thing(struct judge *judge, int text)
{
	FOR_EACH_THING (thing, judge) {
		if (thing->stands && thing->text == text)
			return thing;
	}
	return NULL;
}

void judge_resend(struct judge *judge, struct thing *thing)
{
	judge->changed_ms = thing->raised_ms = judge->now_ms;
	thing->owed = false;
	thing->read = true;
	if (!thing->is_notification)
		begin_wait(thing);
	if (group_of(thing) == ALERTS)
		judge->alerts_ms = 0;
	/* An alert wakes the light even if it is acknowledged or ends before the next look. */
	if (group_of(thing) >= PRIORITY_ALERT)
		judge->woken_ms = max64(judge->woken_ms, judge->now_ms);
}

void judge_add(struct judge *judge, struct thing *thing)
{
	do
		judge->next_text = (judge->next_text + 1) % MARKED_TEXTS;
	while (find_thing(judge, judge->next_text));
	thing->text = judge->next_text;
	thing->stands = true;
	thing->acknowledged = thing->restored = false;
	thing->order = ++judge->orders;
	thing->slack_ms = LAG_MS;
	thing->ends_ms =
		thing->ttl_ms && !thing->is_notification ? judge->now_ms + thing->ttl_ms : NEVER;
	judge_resend(judge, thing);
}

void judge_remove(struct judge *judge, struct thing *thing)
{
	thing->stands = false;
	judge->changed_ms = judge->now_ms;
}

void judge_acknowledge(struct judge *judge, struct thing *thing)
{
	if (thing->acknowledged)
		return;
	thing->acknowledged = true;
	judge_resend(judge, thing);
}

void judge_disturb(struct judge *judge, int excused_ms)
{
	struct thing *next = take_census(judge).next_notification;

	judge->excused_ms = max64(judge->excused_ms, judge->now_ms + excused_ms + LAG_MS);
	judge->woken_ms = judge->excused_ms;
	judge->last_shown = NULL;
	if (next)
		next->slack_ms += LAG_MS;
}

bool judge_is_alone_in_front(const struct judge *judge, const struct thing *thing)
{
	for (const struct thing *other = judge->things; other < judge->things + THINGS_MAX;
	     other++) {
		if (other != thing && group_of(other) >= PRIORITY_ALERT)
			return false;
	}
	return thing == judge->shown && group_of(thing) == ALERTS && thing->front_ms == FOR_GOOD &&
	       judge->now_ms > max64(judge->changed_ms + LAG_MS, judge->excused_ms);
}

static void see(struct thing *thing, ptrdiff_t glass, unsigned words)
{
	thing->pages[glass] += (thing->seen[glass] & words) == 0;
	thing->seen[glass] |= (uint16_t)words;
}

/* A word counts only if two looks in a row find it, which rules out half-drawn frames. Returns the
 * thing that the glass shows, or NULL. */
static struct thing *read_glass(struct judge *judge, struct glass *glass)
{
	struct markers before = glass->latest;
	struct thing *shown = NULL;

	if (glass->module->chip == FAKE_HD44780 || glass->module->counts.bytes != glass->bytes)
		markers_read(&glass->latest, glass->module);
	glass->bytes = glass->module->counts.bytes;
	for (int text = 0; text < MARKED_TEXTS; text++) {
		glass->steady.words[text] = before.words[text] & glass->latest.words[text];
		if (!glass->steady.words[text])
			continue;
		shown = find_thing(judge, text);
		check(judge, shown || judge->now_ms <= judge->changed_ms + LAG_MS,
		      &(struct thing){ .text = text }, "it is shown, though it has ended");
		if (shown)
			see(shown, glass - judge->glasses, glass->steady.words[text]);
	}
	FOR_EACH_THING (thing, judge) {
		if (thing->stands && thing->percent && thing->percent == before.percent &&
		    thing->percent == glass->latest.percent) {
			see(thing, glass - judge->glasses,
			    glass->steady.words[thing->text] | 1U << thing->words);
			shown = thing;
		}
	}
	return shown;
}

static bool is_whole(const struct judge *judge, const struct thing *thing)
{
	for (int i = 0; i < judge->glass_count; i++) {
		if (thing->seen[i] != (1 << (thing->words + (thing->percent > 0))) - 1)
			return false;
	}
	return true;
}

static void count_whole(struct judge *judge, struct thing *thing, enum proof proof)
{
	judge->proofs[proof]++;
	judge->proofs[SEVERAL_PAGES] +=
		judge->glasses[judge->glass_count - 1].steady.words[thing->text] !=
			thing->seen[0] &&
		thing == judge->shown;
	judge->proofs[WHOLE_AFTER_RESTART] += thing->restored;
	thing->restored = false;
	thing->read = true;
}

/* New screens may put off each turn of a round, and the last of them still has its whole turn. */
static int64_t put_off_ms(const struct census *census, int group, int64_t newcomers_ms)
{
	return min64(newcomers_ms,
		     (census->count[group] + 1) * (PUT_OFF_MS + census->longest_turn_ms));
}

static bool is_newcomer(const struct judge *judge, const struct thing *thing)
{
	return thing && judge->now_ms <= thing->raised_ms + turn_ms(judge, thing) + LAG_MS;
}

/* A thing that has just missed its turn waits for the rest of this round and for the next. Its wait
 * runs while the glass shows its own group, or nothing. */
static void judge_wait(struct judge *judge, const struct census *census, struct thing *thing,
		       int64_t step_ms)
{
	int group = group_of(thing);

	if (group != ALERTS && (group != census->top || group == PRIORITY_HIDDEN))
		return;
	if (is_whole(judge, thing)) {
		count_whole(judge, thing, group == ALERTS ? ALERT_WHOLE : SCREEN_WHOLE);
		judge->proofs[SCREEN_WHOLE_AMONG_NEWCOMERS] +=
			group != ALERTS && thing->newcomers_ms > 0;
		judge->proofs[ALERT_AMONG_SCREENS] +=
			group == ALERTS && census->top && !census->front_for_good;
		begin_wait(thing);
	}
	if (judge->shown ? group_of(judge->shown) != group : judge->blank_ms <= LAG_MS)
		return;
	thing->own_ms += judge->shown && judge->shown == thing ? step_ms : 0;
	check(judge, thing->own_ms <= 2 * turn_ms(judge, thing), thing,
	      "its later pages do not come");
	thing->waited_ms += step_ms;
	thing->newcomers_ms +=
		judge->shown != thing && is_newcomer(judge, judge->shown) ? step_ms : 0;
	thing->round_ms = max64(thing->round_ms, census->round_ms[group]);
	check(judge,
	      thing->waited_ms <=
		      2 * thing->round_ms + put_off_ms(census, group, thing->newcomers_ms) + LAG_MS,
	      thing, "it was not shown whole within two rounds");
}

/* The alerts and the other screens have a round each by turns, unless an alert is in front. */
static void judge_sharing(struct judge *judge, const struct census *census, int64_t step_ms)
{
	int group = judge->shown ? group_of(judge->shown) : PRIORITY_HIDDEN;
	bool covered = census->front_for_good && census->top != PRIORITY_ALERT;

	if (group == ALERTS || group == NOTIFICATIONS || census->count[ALERTS] == 0)
		judge->screens_ms = 0;
	else if (group != PRIORITY_HIDDEN)
		judge->screens_ms += step_ms;
	check(judge, judge->screens_ms <= SCREENS_MOST_MS + LAG_MS, NULL,
	      "the other screens have kept the alerts away");
	if (covered || !census->top || (group != ALERTS && group != PRIORITY_HIDDEN))
		judge->alerts_ms = judge->alert_round_ms = 0;
	else
		judge->alerts_ms += step_ms;
	/* The time in front and a reminder may each add a round. */
	judge->alert_round_ms = max64(judge->alert_round_ms, census->round_ms[ALERTS]);
	check(judge,
	      census->count[ALERTS] == 0 || judge->alerts_ms <= 3 * judge->alert_round_ms +
									INT64_C(2) * FRONT_MS +
									LAG_MS,
	      NULL, "alerts that are not in front have kept the other screens away");
	if (!judge->shown || group >= ALERTS || judge->now_ms <= judge->changed_ms + LAG_MS)
		return;
	check(judge, group == census->top, judge->shown,
	      judge->shown->acknowledged ? "it has taken the display, though it is acknowledged"
					 : "it hides a higher class");
	check(judge, !covered, judge->shown, "it hides an alert that is in front");
	check(judge, !census->next_notification, judge->shown, "it hides a notification");
}

static void end_notification(struct judge *judge, struct thing *thing)
{
	int64_t reading_ms = max64(READING_LEAST_MS, thing->words * WORD_READING_MS);
	bool cut = thing->ttl_ms && thing->ttl_ms < reading_ms;

	check(judge, thing->shown_ms + thing->slack_ms >= (cut ? thing->ttl_ms : reading_ms), thing,
	      "the notification left before its time");
	check(judge, cut || is_whole(judge, thing), thing,
	      "the notification left before its last page");
	check(judge,
	      cut || thing->shown_ms + thing->slack_ms >=
			      max64(thing->pages[0], thing->pages[1]) * page_ms(judge),
	      thing, "the notification's last page was cut short");
	count_whole(judge, thing, cut ? NOTIFICATION_CUT : NOTIFICATION_WHOLE);
	judge_remove(judge, thing);
	FOR_EACH_THING (alert, judge)
		alert->owed = group_of(alert) == ALERTS &&
			      judge->now_ms > alert->raised_ms + LAG_MS &&
			      judge->now_ms > judge->excused_ms + LAG_MS;
}

static void judge_notifications(struct judge *judge, struct thing *shown, int64_t step_ms)
{
	struct census census = take_census(judge);
	struct thing *next = census.next_notification;

	if (next && next != shown && next->shown_ms > 0 && (shown || next->waited_ms > LAG_MS)) {
		end_notification(judge, next);
		census = take_census(judge);
		next = census.next_notification;
	}
	if (shown && shown->owed) {
		shown->owed = false;
		judge->proofs[ALERT_BETWEEN_NOTIFICATIONS] += next != NULL;
	}
	check(judge, !shown || !shown->is_notification || shown == next, shown,
	      "the notification has jumped the queue");
	if (!next)
		return;
	if (next != shown) {
		next->waited_ms += step_ms;
		next->newcomers_ms += is_newcomer(judge, shown) ? step_ms : 0;
		next->round_ms = max64(next->round_ms, census.round_ms[ALERTS]);
		check(judge,
		      next->waited_ms <= 2 * next->round_ms + 2 * LAG_MS +
						 put_off_ms(&census, ALERTS, next->newcomers_ms),
		      next, "the notification does not come");
		return;
	}
	FOR_EACH_THING (alert, judge)
		check(judge, !alert->owed || group_of(alert) != ALERTS, alert,
		      "the alert had no turn between two notifications");
	/* No word is steady in the look after a page has turned. */
	next->shown_ms += step_ms + (next->shown_ms > 0 ? next->waited_ms : 0);
	next->waited_ms = 0;

	int64_t longest_ms = max64(turn_ms(judge, next), (next->words + 2) * WORD_READING_MS);
	longest_ms = max64(longest_ms, READING_LEAST_MS);
	/* A restart shows the notification from its start again. */
	check(judge,
	      next->restored ||
		      next->shown_ms <= next->slack_ms + (next->ttl_ms ? next->ttl_ms : longest_ms),
	      next, "the notification stays too long");
}

/* A turn that nothing has interrupted ends only after the last page. */
static void judge_turn(struct judge *judge, struct thing *shown)
{
	struct thing *before = judge->last_shown;

	judge->last_shown = shown ? shown : before;
	if (!shown || !before || shown == before || shown->is_notification ||
	    group_of(shown) != group_of(before) ||
	    judge->now_ms <= max64(judge->changed_ms, judge->excused_ms) + LAG_MS)
		return;
	check(judge, before->read, before, "its turn ended before its last page");
	before->read = false;
}

/* Only what is of class alert or higher may keep the light on. */
static void judge_light(struct judge *judge, const struct census *census)
{
	const struct fake_module *module = judge->glasses[0].module;

	if (module->chip != FAKE_HD44780)
		return;
	if (census->count[ALERTS] || census->next_notification || census->top == PRIORITY_ALERT)
		judge->woken_ms = max64(judge->woken_ms, judge->now_ms);
	if (judge->now_ms <= judge->woken_ms + IDLE_MS + LAG_MS)
		return;
	check(judge, !fake_module_level(module, pins_backpack.light), NULL,
	      "the light is on for nothing");
	FOR_EACH_THING (thing, judge)
		judge->proofs[ACKNOWLEDGED_IN_THE_DARK] += thing->stands && thing->acknowledged;
}

void judge_look(struct judge *judge, int64_t now_ms)
{
	int64_t step_ms = min64(now_ms - judge->now_ms, INT64_C(2) * LOOK_MS);
	struct thing *shown = NULL;

	judge->now_ms = now_ms;
	FOR_EACH_THING (thing, judge) {
		if (thing->stands && thing->ends_ms <= now_ms)
			judge_remove(judge, thing);
	}
	for (int i = judge->glass_count; i-- > 0;)
		shown = read_glass(judge, &judge->glasses[i]);
	judge->shown = shown;
	judge->blank_ms = shown || judge->menu_open ? 0 : judge->blank_ms + step_ms;

	struct census census = take_census(judge);
	if (judge->menu_open) {
		check(judge, !shown || now_ms <= judge->excused_ms, shown, "it hides the menu");
		judge->proofs[NOTIFICATION_BEHIND_MENU] +=
			census.next_notification && census.next_notification->shown_ms > 0;
		return;
	}
	if (now_ms <= judge->excused_ms && !(shown && shown->is_notification)) {
		if (shown)
			shown->owed = false;
		return;
	}
	judge_notifications(judge, shown, step_ms);
	census = take_census(judge);
	judge_sharing(judge, &census, step_ms);
	judge_light(judge, &census);
	judge_turn(judge, shown);
	FOR_EACH_THING (thing, judge) {
		judge_wait(judge, &census, thing, step_ms);
		judge->proofs[ACKNOWLEDGED_AFTER_RESTART] +=
			thing->stands && thing->acknowledged && thing->restored;
	}
}
