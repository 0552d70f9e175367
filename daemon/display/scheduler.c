#include "daemon/display/scheduler.h"

#include <stdlib.h>

#include "daemon/client/client.h"
#include "daemon/menu/menu.h"
#include "daemon/render/motion.h"
#include "daemon/screens/compose.h"

/* Some clients take one read for one message, so "listen" keeps clear of a reply. */
#define AFTER_REPLY_NS (30 * MILLISECOND)
#define SERVER_SCREEN_TICKS 9
#define ANNOUNCE_MAX_NS (100 * MILLISECOND)

static void send_ignore(struct scheduler *scheduler)
{
	if (scheduler->announced)
		client_send(scheduler->announced->owner, "ignore %s", scheduler->announced->id);
	scheduler->announced = NULL;
}

static int64_t quiet_ns(const struct screen *screen)
{
	return screen ? client_last_reply_ns(screen->owner) + AFTER_REPLY_NS : 0;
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
	send_ignore(scheduler);
	scheduler->announced = shown;
	if (shown)
		client_send(shown->owner, "listen %s", shown->id);
}

static void present(struct scheduler *scheduler, struct screen *screen)
{
	if (screen == scheduler->current)
		return;
	if (!scheduler->config->server.screen_rotates)
		screen_set_shown(scheduler->server_screen, screen == scheduler->server_screen,
				 clock_now_ns());
	scheduler->current = screen;
	scheduler_refresh_server_screen(scheduler);
	for (size_t i = 0; i < scheduler->display_count; i++)
		display_present(scheduler->displays[i], screen);
	scheduler->announce_by_ns = clock_now_ns() + ANNOUNCE_MAX_NS;
	timer_set(&scheduler->announce, 0);
}

void scheduler_update(struct scheduler *scheduler)
{
	struct rotation *rotation = &scheduler->rotation;
	int64_t now_ns = clock_now_ns();

	while (rotation_expiry_ns(rotation) <= now_ns)
		client_remove_screen(rotation->shown->owner, rotation->shown);
	timer_set(&scheduler->update, rotation_update(rotation, now_ns));
	/* While a client builds the only screen, the glass keeps the picture that it has. */
	present(scheduler,
		rotation->shown || rotation->awaiting ? rotation->shown : scheduler->server_screen);
}

static void on_update(void *context)
{
	scheduler_update(context);
}

struct scheduler *scheduler_create(struct event_base *base, const struct config *config,
				   struct display *display)
{
	struct scheduler *scheduler = calloc(1, sizeof(*scheduler));

	if (!scheduler)
		return NULL;
	scheduler->config = config;
	scheduler_add_mirror(scheduler, display);
	rotation_init(&scheduler->rotation);
	scheduler->rotation.held = !config->server.auto_rotate;
	scheduler->server_screen =
		compose_screen(&display->surface, &scheduler->own_quota, PRIORITY_INFO);
	scheduler->menu = menu_create(scheduler, &config->menu);
	if (!scheduler->server_screen || !scheduler->menu ||
	    timer_open(&scheduler->update, base, on_update, scheduler) < 0 ||
	    timer_open(&scheduler->announce, base, on_announce, scheduler) < 0) {
		scheduler_destroy(scheduler);
		return NULL;
	}
	scheduler->server_screen->spec.duration_ticks = SERVER_SCREEN_TICKS;
	if (config->server.screen_rotates)
		rotation_add(&scheduler->rotation, scheduler->server_screen);
	rotation_add(&scheduler->rotation, scheduler->menu->screen);
	scheduler_reconsider(scheduler);
	return scheduler;
}

bool scheduler_reconfigure(struct scheduler *scheduler, const struct config *config,
			   struct display *display)
{
	const struct server_config *before = &scheduler->config->server, *now = &config->server;
	int32_t ticks_before = scheduler_duration_ticks(scheduler);
	struct screen *screen;

	scheduler->config = config;
	scheduler->display_count = 0;
	scheduler_add_mirror(scheduler, display);
	screen_set_surface(scheduler->server_screen, &display->surface);
	TAILQ_FOREACH (screen, &scheduler->rotation.screens, in_rotation) {
		screen_set_surface(screen, &display->surface);
		if (screen->owner && screen->spec.duration_ticks == ticks_before)
			screen->spec.duration_ticks = scheduler_duration_ticks(scheduler);
	}
	if (now->auto_rotate != before->auto_rotate)
		scheduler->rotation.held = !now->auto_rotate;
	if (now->screen_rotates != before->screen_rotates) {
		if (scheduler->current == scheduler->server_screen)
			present(scheduler, NULL);
		screen_set_shown(scheduler->server_screen, false, clock_now_ns());
		if (now->screen_rotates)
			rotation_add(&scheduler->rotation, scheduler->server_screen);
		else
			rotation_remove(&scheduler->rotation, scheduler->server_screen,
					clock_now_ns());
	}
	scheduler_refresh_server_screen(scheduler);
	scheduler_reconsider(scheduler);
	return menu_reconfigure(scheduler->menu, &config->menu);
}

void scheduler_destroy(struct scheduler *scheduler)
{
	if (!scheduler)
		return;
	menu_destroy(scheduler->menu);
	screen_destroy(scheduler->server_screen);
	timer_close(&scheduler->update);
	timer_close(&scheduler->announce);
	free(scheduler);
}

void scheduler_add_mirror(struct scheduler *scheduler, struct display *display)
{
	scheduler->displays[scheduler->display_count++] = display;
	display->scheduler = scheduler;
	display_present(display, scheduler->current);
}

int32_t scheduler_duration_ticks(const struct scheduler *scheduler)
{
	return (int32_t)(scheduler->config->server.duration_ns / TICK_NS);
}

void scheduler_refresh_server_screen(struct scheduler *scheduler)
{
	if (scheduler->current != scheduler->server_screen)
		return;
	server_screen_fill(scheduler->server_screen, &scheduler->config->server,
			   &scheduler->counts);
	scheduler_screen_changed(scheduler, scheduler->server_screen);
}

static void counts_changed(struct scheduler *scheduler, bool first_visit)
{
	if (first_visit || scheduler->config->server.screen == SERVER_SCREEN_COUNTS)
		scheduler_refresh_server_screen(scheduler);
}

void scheduler_count_client(struct scheduler *scheduler, int change)
{
	bool first_visit = !scheduler->counts.visited;

	scheduler->counts.clients += change;
	scheduler->counts.visited = true;
	counts_changed(scheduler, first_visit);
}

void scheduler_add_screen(struct scheduler *scheduler, struct screen *screen)
{
	rotation_add(&scheduler->rotation, screen);
	scheduler->counts.screens++;
	counts_changed(scheduler, false);
	scheduler_reconsider_screen(scheduler, screen);
}

void scheduler_remove_screen(struct scheduler *scheduler, struct screen *screen)
{
	const struct screen *shown = scheduler->rotation.shown;

	if (!shown || screen == shown || screen == scheduler->current)
		scheduler_reconsider(scheduler);
	if (screen == scheduler->announced)
		send_ignore(scheduler);
	if (screen == scheduler->current)
		present(scheduler, NULL);
	scheduler->counts.screens--;
	counts_changed(scheduler, false);
	rotation_remove(&scheduler->rotation, screen, clock_now_ns());
}

void scheduler_screen_changed(struct scheduler *scheduler, const struct screen *screen)
{
	for (size_t i = 0; i < scheduler->display_count && screen == scheduler->current; i++)
		display_redraw(scheduler->displays[i]);
}

void scheduler_reconsider(struct scheduler *scheduler)
{
	timer_hasten(&scheduler->update, 0);
}

void scheduler_reconsider_screen(struct scheduler *scheduler, const struct screen *screen)
{
	timer_hasten(&scheduler->update, rotation_due_ns(&scheduler->rotation, screen));
}

void scheduler_expect_more(struct scheduler *scheduler, const struct client *client, bool more)
{
	for (size_t i = 0; i < scheduler->display_count && scheduler->current &&
			   scheduler->current->owner == client;
	     i++)
		display_expect_more(scheduler->displays[i], more);
}
