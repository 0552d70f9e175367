#include "daemon/display.h"

#include <stdlib.h>

#include "daemon/client.h"
#include "daemon/host.h"
#include "daemon/render/render.h"
#include "daemon/screens/host_screen.h"

/* Changes that follow a frame within this time are drawn together. */
#define COALESCE_NS (25 * MILLISECOND)
#define BATCH_GAP_NS (10 * MILLISECOND)
#define BATCH_MAX_NS (200 * MILLISECOND)
/* Some clients take one read for one message, so "listen" keeps clear of a reply. */
#define AFTER_REPLY_NS (30 * MILLISECOND)

static void send_ignore(struct display *display)
{
	if (display->announced)
		client_send(display->announced->owner, "ignore %s", display->announced->id);
	display->announced = NULL;
}

static void on_announce(void *context)
{
	struct display *display = context;
	struct screen *shown = display->rotation.shown;

	if (shown == display->announced)
		return;
	send_ignore(display);
	display->announced = shown;
	if (shown)
		client_send(shown->owner, "listen %s", shown->id);
}

static int64_t quiet_ns(const struct screen *screen)
{
	return screen ? client_last_reply_ns(screen->owner) + AFTER_REPLY_NS : 0;
}

static void fill_host_screen(struct display *display, int64_t now_ns)
{
	struct host host;

	host_read(&host);
	host_screen_fill(display->host_screen, host.name, host.address, now_ns);
}

/* While a client builds the only screen, the glass keeps the picture that it has. */
static void choose_current(struct display *display, int64_t now_ns)
{
	struct screen *screen = display->rotation.shown;

	if (!screen && !display->rotation.awaiting)
		screen = display->host_screen;
	if (screen == display->current)
		return;
	if (screen == display->host_screen)
		fill_host_screen(display, now_ns);
	screen_set_shown(display->host_screen, screen == display->host_screen, now_ns);
	display->current = screen;
	display->changed_ns = min64(display->changed_ns, now_ns);
	timer_set(&display->announce,
		  max64(quiet_ns(display->announced), quiet_ns(display->rotation.shown)));
}

static int64_t draw_due_ns(const struct display *display)
{
	const struct screen *screen = display->current;

	if (!screen || display->changed_ns == NEVER)
		return NEVER;

	int64_t due_ns = max64(display->changed_ns, display->drawn_ns + COALESCE_NS);
	due_ns = max64(due_ns, min64(display->batch_end_ns, display->changed_ns + BATCH_MAX_NS));
	return screen->revealed ? due_ns : max64(due_ns, screen_reveal_ns(screen));
}

static void draw(struct display *display, int64_t now_ns)
{
	struct screen *screen = display->current;
	struct overrides overrides = { .heartbeat = display->settings->heartbeat,
				       .light.steady = display->settings->backlight };
	struct frame frame;

	if (!output_has_light(&display->output))
		overrides.light.steady = WISH_ON;
	else if (light_is_open(&overrides.light) && screen->owner)
		overrides.light = screen->owner->light;

	/* On a bus that never catches up, watchers still see each frame's progress. */
	if (output_is_flushing(&display->output))
		watchers_publish(&display->watchers);
	display->changed_ns = render_screen(&frame, screen, &overrides, now_ns);
	display->drawn_ns = now_ns;
	screen->revealed = true;
	output_show(&display->output, &frame);
}

static void on_update(void *context)
{
	struct display *display = context;
	struct rotation *rotation = &display->rotation;
	int64_t now_ns = clock_now_ns();

	while (rotation_expiry_ns(rotation) <= now_ns)
		client_remove_screen(rotation->shown->owner, rotation->shown);

	int64_t rotate_ns = rotation_update(rotation, now_ns);
	choose_current(display, now_ns);
	if (draw_due_ns(display) <= now_ns)
		draw(display, now_ns);
	timer_set(&display->update, min64(rotate_ns, draw_due_ns(display)));
}

static void on_settled(void *context)
{
	watchers_publish(&((struct display *)context)->watchers);
}

struct display *display_create(struct event_base *base, const struct config *settings,
			       const struct display_config *config)
{
	struct display *display = calloc(1, sizeof(*display));

	if (!display)
		return NULL;
	display->settings = settings;
	display->config = config;
	display->surface = (struct surface){ config->module.cols, config->module.rows,
					     config->module.step_ns };
	display->changed_ns = NEVER;
	rotation_init(&display->rotation);
	watchers_init(&display->watchers, &display->output);
	if (output_open(&display->output, base, config, settings->file.path, on_settled, display) <
		    0 ||
	    timer_open(&display->update, base, on_update, display) < 0 ||
	    timer_open(&display->announce, base, on_announce, display) < 0 ||
	    screen_create(&display->host_screen, "", &display->surface, &display->own_quota, 0) <
		    0) {
		display_destroy(display);
		return NULL;
	}
	display->host_screen->revealed = true;
	display_reconsider(display);
	return display;
}

void display_destroy(struct display *display)
{
	if (!display)
		return;
	screen_destroy(display->host_screen);
	timer_close(&display->update);
	timer_close(&display->announce);
	output_close(&display->output);
	watchers_free(&display->watchers);
	free(display);
}

void display_add_screen(struct display *display, struct screen *screen)
{
	rotation_add(&display->rotation, screen);
	display_reconsider(display);
}

void display_remove_screen(struct display *display, struct screen *screen)
{
	if (screen == display->announced)
		send_ignore(display);
	if (screen == display->current)
		display->current = NULL;
	rotation_remove(&display->rotation, screen, clock_now_ns());
	display_reconsider(display);
}

void display_screen_changed(struct display *display, const struct screen *screen)
{
	if (!screen || screen != display->current)
		return;
	display->changed_ns = min64(display->changed_ns, clock_now_ns());
	timer_hasten(&display->update, draw_due_ns(display));
}

void display_reconsider(struct display *display)
{
	timer_hasten(&display->update, 0);
}

void display_expect_more(struct display *display, const struct client *client, bool more)
{
	if (!display->current || display->current->owner != client)
		return;
	display->batch_end_ns = more ? clock_now_ns() + BATCH_GAP_NS : 0;
	timer_hasten(&display->update, draw_due_ns(display));
}

void display_host_changed(struct display *display)
{
	if (display->current != display->host_screen)
		return;
	fill_host_screen(display, clock_now_ns());
	display_screen_changed(display, display->host_screen);
}
