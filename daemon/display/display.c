#include "daemon/display/display.h"

#include <stdlib.h>

#include "backends/backlight/settings.h"
#include "daemon/client/client.h"

#include "daemon/render/motion.h"
#include "daemon/render/render.h"
#include "daemon/screens/compose.h"

/* Changes that follow a frame within this time are drawn together. */
#define COALESCE_NS (25 * MILLISECOND)
#define NOTICE_NS (4 * TICK_NS)
#define BATCH_GAP_NS (10 * MILLISECOND)
#define BATCH_MAX_NS (200 * MILLISECOND)

static int64_t draw_due_ns(const struct display *display)
{
	const struct screen *screen = display->screen;

	if (!screen || display->changed_ns == NEVER)
		return NEVER;

	int64_t due_ns = max64(display->changed_ns, display->drawn_ns + COALESCE_NS);
	due_ns = max64(due_ns, min64(display->batch_end_ns, display->changed_ns + BATCH_MAX_NS));
	return screen->revealed ? due_ns : max64(due_ns, screen_reveal_ns(screen));
}

/* Returns when the frame will next change. */
static int64_t make_frame(struct display *display, struct frame *frame, int64_t now_ns)
{
	const struct display_config *config = display->config;
	const struct screen *screen = display->screen;
	struct overrides overrides = {
		.heartbeat = display->heartbeat,
		.heartbeat_by_default = display->settings->server.heartbeat_by_default,
		.light.steady = display->backlight,
		.notice = now_ns < display->notice_end_ns ? display->notice : NULL
	};
	int64_t dim_ns = NEVER;
	int level = 100;

	if (light_is_switchable(&config->module, &config->wiring))
		level = dimmer_level(&display->dimmer, screen->spec.priority >= PRIORITY_ALERT,
				     now_ns, &dim_ns);
	/* Where the light is not the clients' to switch, their blinking needs no timer. */
	if (!light_is_switchable(&config->module, &config->wiring) ||
	    display->dimmer.forced != TRISTATE_OPEN || level == 0)
		overrides.light.steady = TRISTATE_ON;
	else if (light_is_open(&overrides.light) && screen->owner)
		overrides.light = screen->owner->light;

	int64_t change_ns = render_screen(frame, screen, &display->surface, &overrides, now_ns);
	/* A client that turns a backlight off does not mean to hide its screen. */
	if (frame->brightness > 0)
		frame->brightness = level;
	else
		frame->brightness = config->module.self_lit;
	frame->contrast = display->contrast;
	return min64(min64(change_ns, dim_ns), overrides.notice ? display->notice_end_ns : NEVER);
}

static void on_draw(void *context)
{
	struct display *display = context;
	int64_t now_ns = clock_now_ns();
	struct frame frame;

	if (draw_due_ns(display) <= now_ns) {
		/* On a bus that never catches up, watchers still see each frame's progress. */
		if (output_is_flushing(&display->output))
			watchers_publish(&display->watchers);
		display->changed_ns = display->painter ? display->painter(display, &frame, now_ns)
						       : make_frame(display, &frame, now_ns);
		display->drawn_ns = now_ns;
		display->screen->revealed = true;
		output_show(&display->output, &frame);
	}
	timer_set(&display->draw, draw_due_ns(display));
}

static void on_settled(void *context)
{
	watchers_publish(&((struct display *)context)->watchers);
}

struct display *display_create(struct event_base *base, const struct config *settings,
			       const struct display_config *config, struct unifont *unifont)
{
	const struct module *module = &config->module;
	struct display *display = calloc(1, sizeof(*display));

	if (!display)
		return NULL;
	display->settings = settings;
	display->config = config;
	display->surface = (struct surface){ module->cols,
					     module->rows,
					     module->step_ns,
					     module->controller->graphic ? &config->grid : NULL,
					     unifont,
					     module->shift_ns,
					     TITLE_SPEED_MAX - settings->server.title_speed };
	display->heartbeat = settings->server.heartbeat;
	display->backlight = settings->server.backlight;
	display->dimmer = (struct dimmer){ .schedule = config->light, .woken_ns = clock_now_ns() };
	display->contrast = module->contrast;
	display->changed_ns = NEVER;
	watchers_init(&display->watchers, &display->output);
	if (output_open(&display->output, base, config, settings->file.path, on_settled, display) <
		    0 ||
	    timer_open(&display->draw, base, on_draw, display) < 0) {
		display_destroy(display);
		return NULL;
	}

	return display;
}

void display_reconfigure(struct display *display, const struct config *settings,
			 const struct display_config *same, struct unifont *unifont)
{
	const struct server_config *before = &display->settings->server, *now = &settings->server;

	/* What was set in the menu stays, unless the file has changed it too. */
	if (now->heartbeat != before->heartbeat)
		display->heartbeat = now->heartbeat;
	if (now->backlight != before->backlight)
		display->backlight = now->backlight;
	if (now->title_speed != before->title_speed)
		display->surface.title_slowness = TITLE_SPEED_MAX - now->title_speed;
	display->settings = settings;
	display->surface.unifont = unifont;
	display->output.panel_retry.section = display->output.backlight_retry.section =
		same->section;
}

void display_destroy(struct display *display)
{
	if (!display)
		return;

	timer_close(&display->draw);
	output_close(&display->output);
	watchers_free(&display->watchers);
	free(display);
}

void display_present(struct display *display, struct screen *screen)
{
	display->screen = screen;
	display_redraw(display);
}

void display_redraw(struct display *display)
{
	display->changed_ns = min64(display->changed_ns, clock_now_ns());
	timer_hasten(&display->draw, draw_due_ns(display));
}

void display_expect_more(struct display *display, bool more)
{
	display->batch_end_ns = more ? clock_now_ns() + BATCH_GAP_NS : 0;
	timer_hasten(&display->draw, draw_due_ns(display));
}

void display_wake(struct display *display)
{
	dimmer_wake(&display->dimmer, clock_now_ns());
	display_redraw(display);
}

void display_notify(struct display *display, const char *notice)
{
	display->notice = notice;
	display->notice_end_ns = clock_now_ns() + max64(NOTICE_NS, 2 * display->surface.step_ns);
	display_redraw(display);
}

void display_render_rows(const struct display *display, struct frame *frame, const char *rows)
{
	struct quota quota = { 0 };
	struct screen *screen =
		rows[0] ? compose_screen(&display->surface, &quota, PRIORITY_INFO) : NULL;

	frame_clear(frame, display->surface.cols, display->surface.rows);
	if (screen) {
		compose_rows(screen, rows);
		screen_set_shown(screen, true, 0);
		render_screen(frame, screen, &display->surface, &(struct overrides){ 0 }, 0);
	}
	frame->contrast = display->contrast;
	screen_destroy(screen);
}

void display_say_goodbye(struct display *display)
{
	const char *goodbye = display->settings->server.goodbye;
	struct frame frame;

	display_render_rows(display, &frame, goodbye);
	frame.brightness = goodbye[0] && display->backlight != TRISTATE_OFF
				   ? display->dimmer.schedule.brightness
				   : 0;
	frame.last = !goodbye[0];
	output_show(&display->output, &frame);
}
