#include "clients/mqtt/screens.h"

#include "common/log.h"

#include <errno.h>

#include "common/text.h"

#define GAP_NS (200 * MILLISECOND)

static void fill(const struct topic_screens *screens, size_t index, struct page *page)
{
	const struct mqtt_settings *settings = screens->readings.settings;
	const struct screen_templates *templates = &settings->screens[index].templates;
	struct render_context context = { &screens->lookup, settings->fahrenheit, NULL };
	struct rendered_row heading;

	text_copy(page->name, sizeof(page->name), settings->screens[index].name);
	template_render_heading(&templates->heading, &context, &heading);
	page_set_heading(page, heading.row);
	template_render_rows(page, templates->rows, templates->row_count, &context);
}

/* Graphs go on without a daemon. */
static void on_timer(void *context)
{
	struct topic_screens *screens = context;
	struct uplink *uplink = screens->uplink;

	screens->drawn_ns = clock_now_ns();
	timer_set(&screens->timer, readings_age(&screens->readings, screens->drawn_ns));
	for (size_t i = 0; i < screens->readings.settings->screen_count; i++) {
		struct screen *screen = &screens->list[i];
		struct page page = { 0 };

		fill(screens, i, &page);
		graphs_arrange(&screen->graphs, &page);
		graphs_feed(&screen->graphs, &screens->lookup);
		if (uplink->up && uplink_done(uplink, screen_show(screen, &page, &screens->lookup,
								  URGENCY_TURNS, 0)) == -EPROTO)
			log_info("cannot show [screen %s]: %s", screen->sent.name,
				 uplink->remote.error);
		page_free(&page);
	}
}

void topic_screens_take(struct topic_screens *screens, const struct mqtt_message *message)
{
	if (!readings_take(&screens->readings, message, clock_now_ns()))
		return;
	for (size_t i = 0; i < screens->readings.settings->screen_count; i++)
		graphs_feed(&screens->list[i].graphs, &screens->lookup);
	timer_hasten(&screens->timer, screens->drawn_ns + GAP_NS);
}

void topic_screens_resend(struct topic_screens *screens)
{
	for (size_t i = 0; i < TOPIC_SCREENS_MAX; i++)
		screen_forget(&screens->list[i]);
	timer_set(&screens->timer, 0);
}

int topic_screens_open(struct topic_screens *screens, struct event_base *base)
{
	screens->lookup = readings_view(&screens->readings);
	screens->server = (struct server){ &screens->uplink->remote, .cards = true, .utf8 = true };
	for (int i = 0; i < TOPIC_SCREENS_MAX; i++)
		screens->list[i] = (struct screen){ &screens->server, .id = i };
	return timer_open(&screens->timer, base, on_timer, screens);
}

void topic_screens_close(struct topic_screens *screens)
{
	timer_close(&screens->timer);
	for (size_t i = 0; i < TOPIC_SCREENS_MAX; i++)
		screen_free(&screens->list[i]);
	readings_free(&screens->readings);
}
