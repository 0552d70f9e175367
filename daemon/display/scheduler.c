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

static void send_ignore(struct stage *stage)
{
	if (stage->announced)
		client_send(stage->announced->owner, "ignore %s", stage->announced->id);
	stage->announced = NULL;
}

static int64_t quiet_ns(const struct screen *screen)
{
	return screen ? client_last_reply_ns(screen->owner) + AFTER_REPLY_NS : 0;
}

static void on_announce(void *context)
{
	struct stage *stage = context;
	struct screen *shown = stage->current && stage->current->owner ? stage->current : NULL;
	int64_t due_ns =
		min64(max64(quiet_ns(stage->announced), quiet_ns(shown)), stage->announce_by_ns);

	if (shown == stage->announced)
		return;
	if (due_ns > clock_now_ns()) {
		timer_set(&stage->announce, due_ns);
		return;
	}
	send_ignore(stage);
	stage->announced = shown;
	if (shown)
		client_send(shown->owner, "listen %s", shown->id);
}

static void present(struct stage *stage, struct screen *screen)
{
	if (screen == stage->current)
		return;
	if (!stage->config->server.screen_rotates)
		screen_set_shown(stage->server_screen, screen == stage->server_screen,
				 clock_now_ns());
	stage->current = screen;
	stage_refresh_server_screen(stage);
	for (size_t i = 0; i < stage->display_count; i++)
		display_present(stage->displays[i], screen);
	stage->announce_by_ns = clock_now_ns() + ANNOUNCE_MAX_NS;
	timer_set(&stage->announce, 0);
}

void stage_update(struct stage *stage)
{
	struct rotation *rotation = &stage->rotation;
	int64_t now_ns = clock_now_ns();

	while (rotation_expiry_ns(rotation) <= now_ns)
		client_remove_screen(rotation->shown->owner, rotation->shown);
	timer_set(&stage->update, rotation_update(rotation, now_ns));
	/* While a client builds the only screen, the glass keeps the picture that it has. */
	present(stage,
		rotation->shown || rotation->awaiting ? rotation->shown : stage->server_screen);
}

static void on_update(void *context)
{
	stage_update(context);
}

struct stage *stage_create(struct event_base *base, const struct config *config,
			   struct display *display)
{
	struct stage *stage = calloc(1, sizeof(*stage));

	if (!stage)
		return NULL;
	stage->config = config;
	stage_add_mirror(stage, display);
	rotation_init(&stage->rotation);
	stage->rotation.held = !config->server.auto_rotate;
	stage->server_screen = compose_screen(&display->surface, &stage->own_quota, PRIORITY_INFO);
	stage->menu = menu_create(stage, &config->menu);
	if (!stage->server_screen || !stage->menu ||
	    timer_open(&stage->update, base, on_update, stage) < 0 ||
	    timer_open(&stage->announce, base, on_announce, stage) < 0) {
		stage_destroy(stage);
		return NULL;
	}
	stage->server_screen->spec.duration_ticks = SERVER_SCREEN_TICKS;
	if (config->server.screen_rotates)
		rotation_add(&stage->rotation, stage->server_screen);
	rotation_add(&stage->rotation, stage->menu->screen);
	stage_reconsider(stage);
	return stage;
}

bool stage_reconfigure(struct stage *stage, const struct config *config, struct display *display)
{
	const struct server_config *before = &stage->config->server, *now = &config->server;
	int32_t ticks_before = stage_duration_ticks(stage);
	struct screen *screen;

	stage->config = config;
	stage->display_count = 0;
	stage_add_mirror(stage, display);
	screen_set_surface(stage->server_screen, &display->surface);
	TAILQ_FOREACH (screen, &stage->rotation.screens, in_rotation) {
		screen_set_surface(screen, &display->surface);
		if (screen->owner && screen->spec.duration_ticks == ticks_before)
			screen->spec.duration_ticks = stage_duration_ticks(stage);
	}
	if (now->auto_rotate != before->auto_rotate)
		stage->rotation.held = !now->auto_rotate;
	if (now->screen_rotates != before->screen_rotates) {
		if (stage->current == stage->server_screen)
			present(stage, NULL);
		screen_set_shown(stage->server_screen, false, clock_now_ns());
		if (now->screen_rotates)
			rotation_add(&stage->rotation, stage->server_screen);
		else
			rotation_remove(&stage->rotation, stage->server_screen, clock_now_ns());
	}
	stage_refresh_server_screen(stage);
	stage_reconsider(stage);
	return menu_reconfigure(stage->menu, &config->menu);
}

void stage_destroy(struct stage *stage)
{
	if (!stage)
		return;
	menu_destroy(stage->menu);
	screen_destroy(stage->server_screen);
	timer_close(&stage->update);
	timer_close(&stage->announce);
	free(stage);
}

void stage_add_mirror(struct stage *stage, struct display *display)
{
	stage->displays[stage->display_count++] = display;
	display->stage = stage;
	display_present(display, stage->current);
}

int32_t stage_duration_ticks(const struct stage *stage)
{
	return (int32_t)(stage->config->server.duration_ns / TICK_NS);
}

void stage_refresh_server_screen(struct stage *stage)
{
	if (stage->current != stage->server_screen)
		return;
	server_screen_fill(stage->server_screen, &stage->config->server, &stage->census);
	stage_screen_changed(stage, stage->server_screen);
}

static void census_changed(struct stage *stage, bool first_visit)
{
	if (first_visit || stage->config->server.screen == SERVER_SCREEN_COUNTS)
		stage_refresh_server_screen(stage);
}

void stage_count_client(struct stage *stage, int change)
{
	bool first_visit = !stage->census.visited;

	stage->census.clients += change;
	stage->census.visited = true;
	census_changed(stage, first_visit);
}

void stage_add_screen(struct stage *stage, struct screen *screen)
{
	rotation_add(&stage->rotation, screen);
	stage->census.screens++;
	census_changed(stage, false);
	stage_reconsider_screen(stage, screen);
}

void stage_remove_screen(struct stage *stage, struct screen *screen)
{
	const struct screen *shown = stage->rotation.shown;

	if (!shown || screen == shown || screen == stage->current)
		stage_reconsider(stage);
	if (screen == stage->announced)
		send_ignore(stage);
	if (screen == stage->current)
		present(stage, NULL);
	stage->census.screens--;
	census_changed(stage, false);
	rotation_remove(&stage->rotation, screen, clock_now_ns());
}

void stage_screen_changed(struct stage *stage, const struct screen *screen)
{
	for (size_t i = 0; i < stage->display_count && screen == stage->current; i++)
		display_redraw(stage->displays[i]);
}

void stage_reconsider(struct stage *stage)
{
	timer_hasten(&stage->update, 0);
}

void stage_reconsider_screen(struct stage *stage, const struct screen *screen)
{
	timer_hasten(&stage->update, rotation_due_ns(&stage->rotation, screen));
}

void stage_expect_more(struct stage *stage, const struct client *client, bool more)
{
	for (size_t i = 0;
	     i < stage->display_count && stage->current && stage->current->owner == client; i++)
		display_expect_more(stage->displays[i], more);
}
