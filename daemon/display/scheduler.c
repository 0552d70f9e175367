#include "daemon/display/scheduler.h"

#include <stdlib.h>

#include "daemon/display/server_screen.h"
#include "daemon/screens/compose.h"
#include "daemon/screens/pager.h"

/* Some clients take one read for one message, so "listen" is not sent this soon after a reply. */
#define AFTER_REPLY_NS (30 * MILLISECOND)
#define NOTICE_NS (4 * TICK_NS)
#define SERVER_SCREEN_TICKS 9
#define ANNOUNCE_MAX_NS (100 * MILLISECOND)

struct scheduler {
	struct server_config settings;
	TAILQ_HEAD(, owner) owners;
	struct key_tally keys;
	struct display *displays[DISPLAYS_MAX];
	size_t display_count;
	struct rotation rotation;
	struct attention attention;
	bool has_alerts; /* An alert stands that has not been acknowledged. */
	struct quota own_quota;
	struct screen *server_screen;
	struct host_address address;
	struct counts counts;
	struct screen *current;
	struct screen *announced; /* the screen whose owner was last sent "listen" */
	int64_t announce_by_ns;
	struct timer update, announce;
};

static void notify_subscribers(const struct scheduler *scheduler)
{
	subscribers_notify(display_subscribers(scheduler->displays[0]), TOPIC_STATUS);
}

static void send_ignore(struct scheduler *scheduler)
{
	const struct screen *screen = scheduler->announced;

	if (screen)
		screen->owner->send(screen->owner, "ignore %s", screen->id);
	scheduler->announced = NULL;
}

static int64_t quiet_ns(const struct screen *screen)
{
	return screen ? screen->owner->last_reply_ns + AFTER_REPLY_NS : 0;
}

static void on_announce(void *context)
{
	struct scheduler *scheduler = context;
	struct screen *shown =
		scheduler->current && scheduler->current->owner ? scheduler->current : NULL;
	int64_t due_ns = min64(max64(quiet_ns(scheduler->announced), quiet_ns(shown)),
			       scheduler->announce_by_ns);

	if (shown == scheduler->announced)
		return;
	if (due_ns > clock_now_ns()) {
		timer_set(&scheduler->announce, due_ns);
		return;
	}
	/* A client that uses cards can split lines, so "ignore" and "listen" go in one write. */
	if (shown)
		shown->owner->buffering = shown->card;
	send_ignore(scheduler);
	scheduler->announced = shown;
	if (shown) {
		shown->owner->buffering = false;
		shown->owner->send(shown->owner, "listen %s", shown->id);
	}
}

static void present(struct scheduler *scheduler, struct screen *screen)
{
	if (screen == scheduler->current)
		return;
	if (!scheduler->settings.screen_rotates)
		screen_set_shown(scheduler->server_screen, screen == scheduler->server_screen,
				 clock_now_ns());
	scheduler->current = screen;
	scheduler_refresh_server_screen(scheduler);
	for (size_t i = 0; i < scheduler->display_count; i++) {
		/* A card's owner may update it on "listen". Waiting keeps old values from flashing
		 * by. */
		if (screen && screen->card && screen->owner && screen->owner->counted &&
		    quiet_ns(screen) <= clock_now_ns())
			display_expect_more(scheduler->displays[i], true);
		display_present(scheduler->displays[i], screen);
	}
	scheduler->announce_by_ns = clock_now_ns() + ANNOUNCE_MAX_NS;
	timer_set(&scheduler->announce, 0);
}

static void redraw(const struct scheduler *scheduler)
{
	for (size_t i = 0; i < scheduler->display_count; i++)
		display_redraw(scheduler->displays[i]);
}

void scheduler_update(struct scheduler *scheduler)
{
	struct attention *attention = &scheduler->attention;
	struct rotation *rotation = &scheduler->rotation;
	const struct screen *before = scheduler->current;
	uint64_t regroupings = rotation->regroupings;
	int64_t now_ns = clock_now_ns();

	for (struct screen *screen; (screen = attention_find_expired(attention, now_ns));)
		screen->expire(screen->expire_context, screen);
	timer_set(&scheduler->update, attention_update(attention, now_ns));
	if (attention->redraw && scheduler->current == rotation->shown)
		redraw(scheduler);
	if (scheduler->has_alerts != (rotation->rounds[GROUP_ALERTS].count > 0)) {
		scheduler->has_alerts = !scheduler->has_alerts;
		scheduler_update_alert(scheduler);
	}
	/* While a client builds the only screen, the glass keeps the picture that it has. */
	present(scheduler,
		rotation->shown || rotation->building ? rotation->shown : scheduler->server_screen);
	if (attention->redraw || scheduler->current != before ||
	    rotation->regroupings != regroupings)
		notify_subscribers(scheduler);
	attention->redraw = false;
}

static void on_update(void *context)
{
	struct scheduler *scheduler = context;

	scheduler_update(scheduler);
	/* No reply is under way here, so "listen" need not wait for the loop's next turn. */
	if (scheduler->announce.at_ns == 0) {
		timer_set(&scheduler->announce, NEVER);
		on_announce(scheduler);
	}
}

struct scheduler *scheduler_create(struct event_base *base, const struct server_config *settings,
				   struct display *display,
				   struct acknowledgements *acknowledgements)
{
	struct scheduler *scheduler = calloc(1, sizeof(*scheduler));

	if (!scheduler)
		return NULL;
	scheduler->settings = *settings;
	TAILQ_INIT(&scheduler->owners);
	scheduler_add_mirror(scheduler, display);
	rotation_init(&scheduler->rotation);
	attention_init(&scheduler->attention, &scheduler->rotation, acknowledgements);
	scheduler->rotation.held = !settings->auto_rotate;
	scheduler->rotation.alert_turn_ns = scheduler_duration_ticks(scheduler) * TICK_NS;
	scheduler->server_screen =
		compose_screen(display_surface(display), &scheduler->own_quota, PRIORITY_INFO);
	timer_init(&scheduler->update, base, on_update, scheduler);
	timer_init(&scheduler->announce, base, on_announce, scheduler);
	if (!scheduler->server_screen) {
		scheduler_destroy(scheduler);
		return NULL;
	}
	scheduler->server_screen->spec.duration_ticks = SERVER_SCREEN_TICKS;
	if (settings->screen_rotates)
		rotation_add(&scheduler->rotation, scheduler->server_screen);
	scheduler_update_soon(scheduler);
	return scheduler;
}

void scheduler_reconfigure(struct scheduler *scheduler, const struct server_config *settings,
			   struct display *display)
{
	bool turns_changed = settings->screen_rotates != scheduler->settings.screen_rotates;
	int32_t ticks_before = scheduler_duration_ticks(scheduler);
	struct screen *screen;

	if (settings->auto_rotate != scheduler->settings.auto_rotate)
		scheduler->rotation.held = !settings->auto_rotate;
	scheduler->settings = *settings;
	scheduler->rotation.alert_turn_ns = scheduler_duration_ticks(scheduler) * TICK_NS;
	scheduler->display_count = 0;
	scheduler_add_mirror(scheduler, display);
	screen_set_surface(scheduler->server_screen, display_surface(display));
	TAILQ_FOREACH (screen, &scheduler->rotation.screens, in_rotation) {
		screen_set_surface(screen, display_surface(display));
		pager_forget_displays(screen);
		if (screen->owner && screen->spec.duration_ticks == ticks_before)
			screen->spec.duration_ticks = scheduler_duration_ticks(scheduler);
	}
	if (turns_changed) {
		if (scheduler->current == scheduler->server_screen)
			present(scheduler, NULL);
		screen_set_shown(scheduler->server_screen, false, clock_now_ns());
		if (settings->screen_rotates)
			rotation_add(&scheduler->rotation, scheduler->server_screen);
		else
			rotation_remove(&scheduler->rotation, scheduler->server_screen,
					clock_now_ns());
	}
	scheduler_refresh_server_screen(scheduler);
	scheduler_update_soon(scheduler);
}

void scheduler_destroy(struct scheduler *scheduler)
{
	if (!scheduler)
		return;
	while (!TAILQ_EMPTY(&scheduler->rotation.screens))
		rotation_remove(&scheduler->rotation, TAILQ_FIRST(&scheduler->rotation.screens), 0);
	screen_destroy(scheduler->server_screen);
	timer_close(&scheduler->update);
	timer_close(&scheduler->announce);
	free(scheduler);
}

void scheduler_update_alert(struct scheduler *scheduler)
{
	const struct owner *owner;

	TAILQ_FOREACH (owner, &scheduler->owners, in_scheduler) {
		if (owner->has_alert)
			break;
	}
	for (size_t i = 0; i < scheduler->display_count; i++) {
		if (display_config(scheduler->displays[i])->module.alert_outputs)
			display_set(scheduler->displays[i], DISPLAY_CLIENT_ALERT,
				    owner || scheduler->has_alerts);
	}
}

/* A rotation that the configuration holds is in its usual state, and gets no mark. */
static void mark_hold(const struct scheduler *scheduler, struct display *display)
{
	display_set(display, DISPLAY_HELD,
		    scheduler->rotation.held && scheduler->settings.auto_rotate);
}

void scheduler_add_mirror(struct scheduler *scheduler, struct display *display)
{
	scheduler->displays[scheduler->display_count++] = display;
	mark_hold(scheduler, display);
	display_present(display, scheduler->current);
	scheduler_update_alert(scheduler);
}

struct display *scheduler_display(const struct scheduler *scheduler, size_t index)
{
	return index < scheduler->display_count ? scheduler->displays[index] : NULL;
}

struct screen *scheduler_current(const struct scheduler *scheduler)
{
	return scheduler->current;
}

struct rotation *scheduler_rotation(struct scheduler *scheduler)
{
	return &scheduler->rotation;
}

struct attention *scheduler_attention(struct scheduler *scheduler)
{
	return &scheduler->attention;
}

const struct screen_list *scheduler_alerts(const struct scheduler *scheduler)
{
	return &scheduler->attention.alerts;
}

struct owner *scheduler_find_recipient(const struct scheduler *scheduler, const char *key)
{
	const struct screen *screen = scheduler->current;
	struct owner *owner;

	TAILQ_FOREACH (owner, &scheduler->owners, in_scheduler) {
		const struct reserved_key *reserved = key_set_find(&owner->keys, key);

		if (reserved && (reserved->exclusive || (screen && screen->owner == owner)))
			break;
	}
	return owner;
}

const struct key_tally *scheduler_key_tally(const struct scheduler *scheduler)
{
	return &scheduler->keys;
}

const char *scheduler_name(const struct scheduler *scheduler)
{
	return display_config(scheduler->displays[0])->name;
}

int32_t scheduler_duration_ticks(const struct scheduler *scheduler)
{
	return (int32_t)(scheduler->settings.duration_ns / TICK_NS);
}

void scheduler_refresh_server_screen(struct scheduler *scheduler)
{
	if (!scheduler->current || scheduler->current != scheduler->server_screen)
		return;
	server_screen_fill(scheduler->server_screen, &scheduler->settings, &scheduler->counts,
			   &scheduler->address);
	scheduler_screen_changed(scheduler, scheduler->server_screen);
}

static void counts_changed(struct scheduler *scheduler, bool first_client)
{
	notify_subscribers(scheduler);
	if (first_client || scheduler->settings.screen == SERVER_SCREEN_COUNTS)
		scheduler_refresh_server_screen(scheduler);
}

void scheduler_add_owner(struct scheduler *scheduler, struct owner *owner)
{
	bool first_client = owner->counted && !scheduler->counts.had_client;

	TAILQ_INSERT_TAIL(&scheduler->owners, owner, in_scheduler);
	key_set_join(&owner->keys, &scheduler->keys);
	scheduler->counts.clients += owner->counted;
	scheduler->counts.had_client |= first_client;
	counts_changed(scheduler, first_client);
	if (owner->has_alert)
		scheduler_update_alert(scheduler);
}

void scheduler_remove_owner(struct scheduler *scheduler, struct owner *owner)
{
	TAILQ_REMOVE(&scheduler->owners, owner, in_scheduler);
	key_set_join(&owner->keys, NULL);
	scheduler->counts.clients -= owner->counted;
	if (owner->has_alert)
		scheduler_update_alert(scheduler);
	counts_changed(scheduler, false);
}

void scheduler_add_screen(struct scheduler *scheduler, struct screen *screen)
{
	attention_add(&scheduler->attention, screen, clock_now_ns());
	scheduler->counts.screens++;
	counts_changed(scheduler, false);
	scheduler_rerank_screen(scheduler, screen);
}

static void take_out(struct scheduler *scheduler, struct screen *screen)
{
	const struct screen *shown = scheduler->rotation.shown;

	if (!shown || screen == shown || screen == scheduler->current ||
	    shown->group > PRIORITY_MENU || screen->group > PRIORITY_MENU)
		scheduler_update_soon(scheduler);
	if (screen == scheduler->announced)
		send_ignore(scheduler);
	if (screen == scheduler->current)
		present(scheduler, NULL);
	scheduler->counts.screens--;
	counts_changed(scheduler, false);
	attention_remove(&scheduler->attention, screen, clock_now_ns());
}

void scheduler_remove_screen(struct scheduler *scheduler, struct screen *screen)
{
	attention_end_alert(&scheduler->attention, screen);
	take_out(scheduler, screen);
}

void scheduler_move_screen(struct scheduler *from, struct scheduler *to, struct screen *screen)
{
	take_out(from, screen);
	screen_set_surface(screen, display_surface(to->displays[0]));
	pager_forget_displays(screen);
	scheduler_add_screen(to, screen);
}

void scheduler_screen_changed(struct scheduler *scheduler, struct screen *screen)
{
	if (screen->card && screen->card->reworded) {
		screen->card->reworded = false;
		screen->reworded_age_ns = screen_age_ns(screen, clock_now_ns());
	}
	if (screen->serial &&
	    (screen->spec.priority == PRIORITY_ALERT ||
	     screen->counted_as_card != (screen->card && screen->group != PRIORITY_HIDDEN)))
		scheduler_rerank_screen(scheduler, screen);
	if (screen == scheduler->current)
		redraw(scheduler);
}

void scheduler_update_soon(struct scheduler *scheduler)
{
	timer_hasten(&scheduler->update, 0);
	notify_subscribers(scheduler);
}

void scheduler_rerank_screen(struct scheduler *scheduler, struct screen *screen)
{
	timer_hasten(&scheduler->update,
		     attention_rerank(&scheduler->attention, screen, clock_now_ns()));
	notify_subscribers(scheduler);
}

void scheduler_expect_more(struct scheduler *scheduler, const struct owner *owner, bool more)
{
	for (size_t i = 0; i < scheduler->display_count && scheduler->current &&
			   scheduler->current->owner == owner;
	     i++)
		display_expect_more(scheduler->displays[i], more);
}

void scheduler_acknowledge(struct scheduler *scheduler, struct screen *screen)
{
	attention_acknowledge(&scheduler->attention, screen, false, clock_now_ns());
	scheduler_update_soon(scheduler);
}

/* The user who has woken the display gets a whole turn in which to read an alert. */
static void show_alerts(struct scheduler *scheduler)
{
	struct screen *shown = scheduler->current;

	if (shown->group == GROUP_ALERTS)
		shown->turn_age_ns = screen_age_ns(shown, clock_now_ns());
	rotation_owe_round(&scheduler->rotation, GROUP_ALERTS);
}

static void acknowledge_shown(struct scheduler *scheduler)
{
	attention_acknowledge(&scheduler->attention, scheduler->current, true, clock_now_ns());
	for (size_t i = 0; i < scheduler->display_count; i++)
		display_show_notice(scheduler->displays[i], "| Acknowledged", CONFIRM_NS);
}

bool scheduler_take_acknowledge_key(struct scheduler *scheduler, const char *key, bool woke)
{
	const struct screen *shown = scheduler->current;

	if (!shown || !scheduler->has_alerts ||
	    strcasecmp(key, scheduler->settings.acknowledge_key) != 0 ||
	    (shown->group != GROUP_ALERTS && !(woke && shown->group < PRIORITY_INPUT)))
		return false;
	if (woke)
		show_alerts(scheduler);
	else if (shown->drawn && !shown->alert.acknowledged)
		acknowledge_shown(scheduler);
	scheduler_update_soon(scheduler);
	return true;
}

void scheduler_turn(struct scheduler *scheduler, enum turn turn)
{
	static const char *const notices[TURNS] = { "| Prev", "| Next", "| Hold", "| Rotate" };

	if (turn == TURN_HOLD || turn == TURN_ROTATE)
		scheduler->rotation.held = turn == TURN_HOLD;
	else
		rotation_step(&scheduler->rotation, turn == TURN_PREVIOUS, clock_now_ns());
	scheduler_update_soon(scheduler);
	for (size_t i = 0; i < scheduler->display_count; i++) {
		mark_hold(scheduler, scheduler->displays[i]);
		display_show_notice(scheduler->displays[i], notices[turn], NOTICE_NS);
	}
}

void scheduler_handle_key(struct scheduler *scheduler, const char *key)
{
	if (strcasecmp(key, scheduler->settings.toggle_rotate_key) == 0)
		scheduler_turn(scheduler, scheduler->rotation.held ? TURN_ROTATE : TURN_HOLD);
	else if (strcasecmp(key, scheduler->settings.prev_screen_key) == 0)
		scheduler_turn(scheduler, TURN_PREVIOUS);
	else if (strcasecmp(key, scheduler->settings.next_screen_key) == 0)
		scheduler_turn(scheduler, TURN_NEXT);
}
