#include "layout/layout.h"

#include "layout/arrangements.h"
#include "layout/colour/arrangements.h"

/* Returns a shallow copy of the card without the rows that have this role. */
static struct card without(const struct card *card, enum dashboard_role role)
{
	struct card copy = *card;

	copy.count = 0;
	for (int i = 0; i < card->count; i++) {
		if (card->rows[i]->dashboard != role)
			copy.rows[copy.count++] = card->rows[i];
	}
	copy.rows[0] = copy.count ? copy.rows[0] : NULL;
	return copy;
}

static void lay_out_in_colour(struct layout_context layout, const struct card *whole)
{
	static bool (*const arrangements[])(struct layout_context *, const struct style *) = {
		arrange_strips, arrange_notice, arrange_tiles, arrange_rows
	};
	const struct style style = style_of(layout.target->width, layout.target->height);
	struct card plain = *layout.card, dashboard = without(whole, DASHBOARD_NEVER);
	struct layout_context on_dashboard = layout;

	if (layout.alert)
		plain.heading.state = dashboard.heading.state = TONE_CRITICAL;
	layout.card = &plain;

	on_dashboard.card = &dashboard;
	layout_restart(&layout);
	if (layout.card->count < whole->count &&
	    has_room_for_dashboard(layout.target->width, layout.target->height) &&
	    arrange_tiles(&on_dashboard, &style))
		return;
	for (size_t i = 0; i < ARRAY_SIZE(arrangements); i++) {
		layout_restart(&layout);
		if (arrangements[i](&layout, &style))
			return;
	}
}

bool has_room_for_dashboard(int width, int height)
{
	return min_int(width, height) >= 240 && max_int(width, height) >= 320;
}

void card_lay_out(struct draw_list *out, const struct card *card,
		  const struct layout_target *target, bool alert, int page)
{
	static bool (*const arrangements[])(struct layout_context *) = {
		arrange_columns,   arrange_tail,    arrange_message, arrange_figure,
		arrange_captioned, arrange_summary, arrange_list
	};
	const struct card plain = without(card, DASHBOARD_ONLY);
	struct layout_context layout = { &plain, target, out, page, alert };

	if (target->pixels) {
		lay_out_in_colour(layout, card);
		return;
	}
	for (size_t i = 0; i < ARRAY_SIZE(arrangements); i++) {
		layout_restart(&layout);
		if (arrangements[i](&layout))
			return;
	}
}
