#include "daemon/screens/screen.h"

#include <string.h>

/* A screen is ready after this long a pause: over a delayed TCP ack, and under one LCDd frame. */
#define QUIET_NS (100 * MILLISECOND)
#define BUILDING_MAX_NS SECOND
#define FILLING_MAX_NS (400 * MILLISECOND)

static size_t screen_bytes(const char *id)
{
	return sizeof(struct screen) + strlen(id) + 1;
}

void screen_note_building(struct screen *screen, int64_t now_ns)
{
	screen->ready_ns = now_ns + QUIET_NS;
	if (!screen->ready)
		screen->ready_ns = min64(screen->ready_ns, screen->created_ns + BUILDING_MAX_NS);
}

struct screen *screen_create(const char *id, const struct surface *surface, struct quota *quota,
			     int64_t now_ns)
{
	struct screen *screen = quota_allocate(quota, screen_bytes(id));

	if (!screen)
		return NULL;
	quota_force(quota, 0, RANKED_BYTES);
	screen->quota = quota;
	screen->surface = surface;
	screen->spec = (struct screen_spec){ .width = surface->cols,
					     .height = surface->rows,
					     .priority = PRIORITY_INFO,
					     .duration_ticks = 32,
					     .cursor_x = 1,
					     .cursor_y = 1 };
	screen->alert.spec = alert_spec_make();
	screen->created_ns = now_ns;
	screen->shown_since_ns = screen->expiry_age_ns = NEVER;
	screen->widgets.quota = quota;
	TAILQ_INIT(&screen->widgets.top);
	memcpy(screen->id, id, strlen(id) + 1);
	screen_note_building(screen, now_ns);
	return screen;
}

void screen_destroy(struct screen *screen)
{
	if (!screen)
		return;
	widget_destroy_all(&screen->widgets, &screen->widgets.top);
	card_destroy(screen->card, screen->quota);
	key_set_clear(&screen->keys, screen->quota);
	quota_force(screen->quota, RANKED_BYTES, 0);
	quota_release(screen->quota, screen_bytes(screen->id), screen);
}

void screen_set_surface(struct screen *screen, const struct surface *surface)
{
	if (screen->spec.width == screen->surface->cols)
		screen->spec.width = surface->cols;
	if (screen->spec.height == screen->surface->rows)
		screen->spec.height = surface->rows;
	screen->surface = surface;
}

const char *screen_set_option(struct screen *screen, enum screen_option option, const char *value,
			      int64_t now_ns)
{
	struct screen_spec *spec = &screen->spec;

	if (option == SCREEN_NAME)
		text_to_utf8(screen->name, sizeof(screen->name), value);
	spec->timeout_ticks = 0;

	const char *error = screen_spec_apply(spec, option, value);
	if (spec->timeout_ticks)
		screen->expiry_age_ns =
			screen_age_ns(screen, now_ns) + spec->timeout_ticks * TICK_NS;

	screen_note_building(screen, now_ns);
	return error;
}

int screen_group(const struct screen *screen)
{
	const struct alert *alert = &screen->alert;

	if (screen->is_notification)
		return GROUP_NOTIFICATIONS;
	if (!alert->stands)
		return (int)screen->spec.priority;
	if (!alert->acknowledged || alert->confirming)
		return GROUP_ALERTS;
	/* A program that limits its alerts' time in front has other pages to list them on. */
	return alert->spec.front_ns == NEVER ? PRIORITY_INFO : PRIORITY_HIDDEN;
}

bool screen_warns(const struct screen *screen)
{
	return screen->spec.priority == PRIORITY_ALERT && screen_group(screen) != PRIORITY_INFO;
}

bool screen_wakes(const struct screen *screen)
{
	return screen_group(screen) == GROUP_ALERTS ? screen->alert.in_front
						    : screen_group(screen) >= PRIORITY_ALERT;
}

int64_t screen_first_draw_ns(const struct screen *screen)
{
	int64_t latest_ns =
		screen_time_at_age(screen, min64(FILLING_MAX_NS, screen->expiry_age_ns / 2));
	bool filled = (screen->widgets.by_id.count > 0 || screen->card) &&
		      screen->widgets.unset_count == 0;

	return filled ? min64(screen->ready_ns, latest_ns) : latest_ns;
}

void screen_set_shown(struct screen *screen, bool shown, int64_t now_ns)
{
	screen->earlier_age_ns = screen_age_ns(screen, now_ns);
	screen->shown_since_ns = shown ? now_ns : NEVER;
}

int64_t screen_age_ns(const struct screen *screen, int64_t now_ns)
{
	return screen->earlier_age_ns + max64(now_ns - screen->shown_since_ns, 0);
}

int64_t screen_time_at_age(const struct screen *screen, int64_t age_ns)
{
	return age_ns == NEVER || screen->shown_since_ns == NEVER
		       ? NEVER
		       : screen->shown_since_ns + (age_ns - screen->earlier_age_ns);
}
