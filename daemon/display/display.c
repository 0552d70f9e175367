#include "daemon/display/display.h"

#include <stdlib.h>

#include "backends/backlight/settings.h"
#include "backends/controllers/colour_panel.h"
#include "daemon/display/colour_screen.h"
#include "daemon/display/dimmer.h"
#include "daemon/render/colour_render.h"
#include "daemon/render/render.h"
#include "daemon/screens/compose.h"

/* Changes that follow a frame within this time are drawn together. */
#define COALESCE_NS (25 * MILLISECOND)
#define RENDER_SLICE_NS MILLISECOND
#define BATCH_GAP_NS (10 * MILLISECOND)
#define BATCH_MAX_NS (200 * MILLISECOND)
#define GOODBYE_MAX_NS (700 * MILLISECOND)

struct display {
	struct display_config config;
	struct server_config server;
	int settings[DISPLAY_SETTINGS], from_file[DISPLAY_SETTINGS];
	struct surface surface;
	struct output output;
	struct watchers watchers;
	struct subscribers *subscribers;
	struct dimmer dimmer;
	const char *dark_reason; /* of the latest frame */
	const char *notice;
	int64_t notice_end_ns;
	display_painter_fn *painter;
	int64_t painted_since_ns;

	struct screen *screen; /* While this is NULL, the display keeps its picture. */
	int64_t changed_ns;    /* since when the frame has been out of date, or NEVER */
	int64_t drawn_ns;
	int64_t batch_end_ns; /* Until this time, more commands for the screen are expected. */
	struct timer draw;
	struct frame frame;
	struct rendering rendering;
	struct colour_screen *colour; /* NULL unless the module has pixels */
	bool is_painting;	      /* The frame is finished, but for its pixels. */
	bool dimmed;   /* The schedule has turned the light down, and a wake would bring it up. */
	bool switched; /* The screen has been replaced since the latest frame. */
	bool is_rendering;    /* The frame is unfinished. */
	bool secret_drawn;    /* The latest frame shows a character of a password. */
	bool secret_on_glass; /* stays true until a frame without a secret is flushed */
};

static int64_t draw_due_ns(const struct display *display)
{
	const struct screen *screen = display->screen;

	if (display->is_rendering || display->is_painting)
		return 0;
	if (!screen || display->changed_ns == NEVER)
		return NEVER;

	int64_t due_ns = max64(display->changed_ns, display->drawn_ns + COALESCE_NS);
	due_ns = max64(due_ns, min64(display->batch_end_ns, display->changed_ns + BATCH_MAX_NS));
	return screen->drawn ? due_ns : max64(due_ns, screen_first_draw_ns(screen));
}

/* level is the dimmer's. If several things keep the light off, the most lasting one is named. */
static const char *explain_darkness(const struct display *display, int level)
{
	if (display->dimmer.forced == TRISTATE_OFF)
		return "hand";
	if (display->settings[DISPLAY_BACKLIGHT] == TRISTATE_OFF)
		return display->server.backlight == TRISTATE_OFF ? "configuration" : "hand";
	if (level == 0)
		return display->dimmer.night ? "night" : "idle";
	return "client";
}

/* Renders one more slice of the frame. Returns when the frame will next change, or NEVER. */
static int64_t make_frame(struct display *display, struct frame *frame, int64_t now_ns)
{
	const struct display_config *config = &display->config;
	const struct screen *screen = display->screen;
	struct overrides overrides = {
		.heartbeat = (enum tristate)display->settings[DISPLAY_HEARTBEAT],
		.heartbeat_by_default = display->server.heartbeat_by_default,
		.light.steady = (enum tristate)display->settings[DISPLAY_BACKLIGHT],
		.held = display->settings[DISPLAY_HELD] && screen->spec.priority < PRIORITY_INPUT,
		.notice = now_ns < display->notice_end_ns ? display->notice : NULL
	};
	int64_t dim_ns = NEVER;
	int level = 100;

	if (light_is_switchable(&config->module, &config->wiring))
		level = dimmer_level(&display->dimmer, screen_wakes(screen), now_ns, &dim_ns);
	display->dimmed = display->dimmer.forced == TRISTATE_OPEN &&
			  level < display->dimmer.schedule.brightness;
	/* If clients cannot switch the light now, their blinking needs no timer. */
	if (!light_is_switchable(&config->module, &config->wiring) ||
	    display->dimmer.forced != TRISTATE_OPEN || level == 0)
		overrides.light.steady = TRISTATE_ON;
	else if (light_is_open(&overrides.light) && screen->owner)
		overrides.light = screen->owner->light;

	display->is_rendering = !rendering_continue(&display->rendering, screen, &overrides,
						    now_ns + RENDER_SLICE_NS);
	if (display->is_rendering)
		return NEVER;
	/* A client that turns a backlight off does not mean to hide its screen. */
	if (frame->brightness > 0)
		frame->brightness = level;
	else
		frame->brightness = (int)min64(
			max64(config->module.self_lit, config->module.off_brightness), level);

	const char *dark_reason = frame->brightness > 0 ? NULL : explain_darkness(display, level);
	if (dark_reason != display->dark_reason)
		subscribers_notify(display->subscribers, TOPIC_STATUS);
	display->dark_reason = dark_reason;
	frame->contrast = display->settings[DISPLAY_CONTRAST];
	frame->alert = screen_warns(screen);
	frame->outputs = display->settings[DISPLAY_OUTPUTS];
	if (frame->alert || display->settings[DISPLAY_CLIENT_ALERT])
		frame->outputs |= config->module.alert_outputs;
	return min64(min64(display->rendering.change_ns, dim_ns),
		     overrides.notice ? display->notice_end_ns : NEVER);
}

/* While the glass may show a password, the snapshot is rendered from the screen without it. */
void display_snapshot(const struct display *display, struct snapshot *snapshot)
{
	struct frame frame;

	if (display->secret_on_glass && display->screen)
		render_screen(&frame, display->screen, &display->surface,
			      &(struct overrides){ .hide_secret = true }, clock_now_ns());
	else if (display->secret_on_glass)
		frame_clear(&frame, display->surface.cols, display->surface.rows);
	output_snapshot(&display->output, display->secret_on_glass ? &frame : NULL, snapshot);
	if (display_has_colour(display) && display->screen && display->screen->card &&
	    display->screen->drawn && !display->painter)
		render_taller_text(
			snapshot, display->screen, &display->surface,
			&(struct overrides){ .hide_secret = true,
					     .notice = clock_now_ns() < display->notice_end_ns
							       ? display->notice
							       : NULL });
}

bool display_copy_scene(const struct display *display, struct scene *copy)
{
	const struct scene *scene = &display->colour->painter.scene;

	for (size_t i = 0; !display->secret_drawn && i < scene->count; i++)
		scene_add(copy, scene->list[i]);
	if (display->secret_drawn && display->screen)
		render_without_secret(copy, display->screen, &display->surface);
	return !display->secret_drawn;
}

const char *display_dark_reason(const struct display *display)
{
	return display->dark_reason;
}

bool display_is_settled(const struct display *display)
{
	return display->changed_ns > clock_now_ns() && !display->is_rendering &&
	       !display->is_painting &&
	       (!output_is_flushing(&display->output) || display->output.panel->only_repairing);
}

static void publish(struct display *display)
{
	struct snapshot snapshot;

	subscribers_notify(display->subscribers, TOPIC_GLASS);
	if (TAILQ_EMPTY(&display->watchers.list))
		return;
	display_snapshot(display, &snapshot);
	watchers_publish(&display->watchers, &snapshot);
}

static void start_frame(struct display *display, int64_t now_ns)
{
	/* On a bus that never catches up, watchers still see each frame's progress. */
	if (output_is_flushing(&display->output))
		publish(display);
	display->changed_ns = NEVER;
	pager_advance(display->screen, screen_age_ns(display->screen, now_ns));
	rendering_start(&display->rendering, &display->frame, &display->surface, now_ns);
	if (display->colour) {
		scene_clear(&display->colour->scene);
		display->rendering.scene = &display->colour->scene;
	}
}

/* Hands the frame to the panel, once a colour screen has painted it. */
static void output_frame(struct display *display)
{
	display->is_painting =
		display->colour && !colour_screen_paint(display->colour, &display->frame,
							clock_now_ns() + RENDER_SLICE_NS);
	if (display->is_painting)
		return;
	if (display->frame.brightness != display->output.brightness)
		subscribers_notify(display->subscribers, TOPIC_STATUS);
	output_show(&display->output, &display->frame);
	if (display->switched)
		output_repair_early(&display->output);
	display->switched = false;
}

static void show_frame(struct display *display, int64_t now_ns)
{
	display->drawn_ns = now_ns;
	if (pager_record_frame(display->screen, &display->surface, display->rendering.paging,
			       screen_age_ns(display->screen, now_ns)))
		display->changed_ns = now_ns;
	display->screen->drawn = true;
	display->secret_drawn = display->screen->secret;
	display->secret_on_glass |= display->secret_drawn;
	if (display->colour) {
		colour_screen_start(display->colour, &display->frame);
		colour_screen_set_level(display->colour,
					colour_level(display->output.panel, &display->frame));
	}
	output_frame(display);
}

static void on_draw(void *context)
{
	struct display *display = context;
	int64_t now_ns = clock_now_ns(), since_ns = display->painted_since_ns;

	if (display->is_painting) {
		output_frame(display);
	} else if (draw_due_ns(display) <= now_ns) {
		if (!display->is_rendering)
			start_frame(display, now_ns);

		int64_t change_ns = display->painter
					    ? since_ns + display->painter(display, &display->frame,
									  now_ns - since_ns)
					    : make_frame(display, &display->frame, now_ns);
		display->changed_ns = min64(display->changed_ns, change_ns);
		if (!display->is_rendering)
			show_frame(display, now_ns);
	}
	timer_set(&display->draw, draw_due_ns(display));
}

static void on_settled(void *context)
{
	struct display *display = context;

	if (!display->is_painting)
		display->secret_on_glass = display->secret_drawn;
	publish(display);
}

static void take_setting(struct display *display, enum display_setting setting, int value)
{
	display->settings[setting] = value;
	display->surface.title_slowness = TITLE_SPEED_MAX - display->settings[DISPLAY_TITLE_SPEED];
	display->dimmer.schedule.brightness = display->settings[DISPLAY_BRIGHTNESS];
	display->dimmer.forced = (enum tristate)display->settings[DISPLAY_FORCED_LIGHT];
}

void display_configure(struct display *display, const struct display_config *config,
		       const struct server_config *server, struct unifont *unifont)
{
	const int from_file[DISPLAY_SETTINGS] = { [DISPLAY_HEARTBEAT] = (int)server->heartbeat,
						  [DISPLAY_BACKLIGHT] = (int)server->backlight,
						  [DISPLAY_TITLE_SPEED] = server->title_speed,
						  [DISPLAY_BRIGHTNESS] = config->light.brightness,
						  [DISPLAY_CONTRAST] = config->module.contrast };

	/* A setting that was changed while running stays, unless the file has changed it too. */
	for (int i = 0; i < DISPLAY_SETTINGS; i++) {
		take_setting(display, (enum display_setting)i,
			     from_file[i] == display->from_file[i] ? display->settings[i]
								   : from_file[i]);
		display->from_file[i] = from_file[i];
	}
	display->server = *server;
	display->config = *config;
	display->surface.unifont = unifont;
	display->surface.acknowledge_key =
		server->has_acknowledge_button ? display->server.acknowledge_key : NULL;
	display->output.panel_retry.section = display->output.backlight_retry.section =
		config->section;
}

struct display *display_create(struct event_base *base, const struct display_config *config,
			       const struct server_config *server, struct unifont *unifont,
			       struct observer health, struct subscribers *subscribers,
			       const struct display *predecessor)
{
	const struct module *module = &config->module;
	struct display *display = calloc(1, sizeof(*display));

	if (!display)
		return NULL;
	display->surface =
		(struct surface){ module->cols,
				  module->rows,
				  module->step_ns,
				  module->controller->graphic ? &display->config.grid : NULL,
				  .shift_ns = module->shift_ns,
				  .width = module->width,
				  .height = module->height,
				  .module = &display->config.module,
				  .burns_in = module->self_lit,
				  .no_glyphs = module->no_glyphs,
				  .lcdd = config->encoding == TEXT_LCDD };
	display->dimmer = dimmer_make(config->light, clock_now_ns());
	if (predecessor) {
		memcpy(display->settings, predecessor->settings, sizeof(display->settings));
		memcpy(display->from_file, predecessor->from_file, sizeof(display->from_file));
		/* One chip's contrast means nothing to another. */
		if (predecessor->config.module.controller != module->controller)
			display->from_file[DISPLAY_CONTRAST] = -1;
	}
	display->changed_ns = NEVER;
	display->subscribers = subscribers;
	watchers_init(&display->watchers);
	timer_init(&display->draw, base, on_draw, display);
	display_configure(display, config, server, unifont);
	if (module->pixel_width)
		display->colour = colour_screen_create(&display->surface, config->name);
	if (output_open(&display->output, base, &display->config, health,
			(struct observer){ on_settled, display }) == 0 &&
	    (display->colour || !module->pixel_width))
		return display;
	display_destroy(display);
	return NULL;
}

void display_destroy(struct display *display)
{
	if (!display)
		return;
	timer_close(&display->draw);
	output_close(&display->output);
	watchers_close(&display->watchers);
	colour_screen_destroy(display->colour);
	free(display);
}

const struct display_config *display_config(const struct display *display)
{
	return &display->config;
}

const struct surface *display_surface(const struct display *display)
{
	return &display->surface;
}

const struct output *display_output(const struct display *display)
{
	return &display->output;
}

struct subscribers *display_subscribers(const struct display *display)
{
	return display->subscribers;
}

const struct colour_screen *display_colour_screen(const struct display *display)
{
	return display->colour;
}

bool display_has_colour(const struct display *display)
{
	return display->surface.fonts != NULL;
}

int display_get(const struct display *display, enum display_setting setting)
{
	return display->settings[setting];
}

void display_set(struct display *display, enum display_setting setting, int value)
{
	take_setting(display, setting, value);
	subscribers_notify(display->subscribers, TOPIC_STATUS);
	display_redraw(display);
}

void display_set_painter(struct display *display, display_painter_fn *painter)
{
	display->painter = painter;
	display->is_rendering = false;
	display->painted_since_ns = clock_now_ns();
	display_redraw(display);
}

void display_set_key_handler(struct display *display, key_event_fn *on_key, void *context)
{
	keypad_init(&display->output.panel->keypad, &display->config.wiring.keys, on_key, context);
}

void display_watch(struct display *display, struct watcher *watcher, struct connection *connection)
{
	watcher_start(watcher, &display->watchers, connection);
	publish(display);
	watcher_catch_up(watcher);
}

void display_present(struct display *display, struct screen *screen)
{
	display->screen = screen;
	display->switched = true;
	display->is_rendering = false;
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

bool display_wake(struct display *display)
{
	bool was_dimmed = display->dimmed;

	display->dimmer.woken_ns = clock_now_ns();
	display->dimmed = false;
	display_redraw(display);
	return was_dimmed;
}

void display_show_notice(struct display *display, const char *notice, int64_t time_ns)
{
	display->notice = notice;
	display->notice_end_ns = clock_now_ns() + max64(time_ns, 2 * display->surface.step_ns);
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
	frame->contrast = display->settings[DISPLAY_CONTRAST];
	screen_destroy(screen);
}

/* Replaces the last screen, whose readings would look current after the daemon has gone. */
static void say_goodbye(struct display *display)
{
	const char *goodbye = display->server.goodbye;
	struct frame frame;

	display_render_rows(display, &frame, goodbye);
	frame.brightness = goodbye[0] && display->settings[DISPLAY_BACKLIGHT] != TRISTATE_OFF
				   ? display->dimmer.schedule.brightness
				   : 0;
	frame.farewell = true;
	frame.last = !goodbye[0];
	if (display->colour) {
		scene_clear(&display->colour->scene);
		if (display->surface.fonts)
			colour_draw_cells(&display->colour->scene, &frame, &display->surface);
		colour_screen_start(display->colour, &frame);
		colour_screen_paint(display->colour, &frame, NEVER);
	}
	output_show(&display->output, &frame);
}

void displays_release(struct display *const *displays, size_t count)
{
	int64_t deadline_ns = clock_now_ns() + GOODBYE_MAX_NS, next_ns = 0;

	for (size_t i = 0; i < count; i++)
		say_goodbye(displays[i]);
	while (max64(next_ns, clock_now_ns()) < deadline_ns) {
		clock_wait_until(next_ns);
		next_ns = NEVER;
		for (size_t i = 0; i < count; i++)
			next_ns = min64(next_ns, output_flush_now(&displays[i]->output));
	}
	for (size_t i = 0; i < count; i++)
		output_close(&displays[i]->output);
}
