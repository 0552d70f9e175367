/* A message or an alert on a colour screen. */
#include <stdio.h>

#include "layout/colour/arrangements.h"
#include "layout/colour/margins.h"
#include "layout/colour/notice_body.h"
#include "layout/flow.h"

#define GAUGE_VALUE_MAX 8

/* A second row can be the caption of a figure, as the date is of the time. Returns the caption, or
 * an empty text if the row has more to show. */
static struct text caption_of(const struct card_row *row)
{
	if (has_bar(row) || row->image || row->state || has_text(row, value_of(row)) ||
	    has_text(row, CARD_GROUP) || (has_text(row, CARD_LABEL) && has_text(row, CARD_TEXT)))
		return (struct text){ 0 };
	return row->texts[has_text(row, CARD_TEXT) ? CARD_TEXT : CARD_LABEL];
}

static bool suits(const struct card *card)
{
	const struct card_row *row = card->count > 0 ? card->rows[0] : NULL;

	if (!row || card->count > 2 || card->heading.tail || row->optional || row->graph ||
	    has_text(row, CARD_LABEL) || has_text(row, CARD_GROUP))
		return false;
	if (card->count == 2 &&
	    (has_text(row, CARD_TEXT) || caption_of(card->rows[1]).length == 0 ||
	     !(has_text(row, CARD_BIG) || card->rows[1]->optional)))
		return false;
	return !has_text(row, CARD_VALUE) ||
	       (row->gauge != NO_GAUGE && row->texts[CARD_VALUE].length <= GAUGE_VALUE_MAX);
}

/* Places the gauge at the bottom of the area, and takes its room off the area. */
static void put_gauge(struct layout_context *layout, const struct style *style,
		      const struct notice *notice, struct box *area, bool with_value)
{
	const struct card_row *row = notice->row;
	struct font font = medium_font(style->base);
	struct box bar = { area->x, box_bottom(*area) - style->base, area->width, style->base };

	if (with_value && has_text(row, CARD_VALUE)) {
		put_tinted_before(layout, font, notice->ink, box_right(bar), bar.y,
				  row->texts[CARD_VALUE]);
		bar.width -= text_room(layout, font, row, CARD_VALUE) + style->gap;
	}
	put_bar(layout, bar, notice->accent, row->gauge);
	area->height -= style->base + style->gap;
}

static bool is_state_icon(uint32_t icon)
{
	return icon == U'✓' || is_sign(icon);
}

/* Without an icon of its own, a notice gets the icon of its state. */
static uint32_t choose_icon(const struct layout_context *layout)
{
	const struct card_row *row = layout->card->rows[0];
	uint32_t icon = row->icon ? row->icon : layout->card->heading.icon;

	if (icon == U'✓' && tone_is_trouble(row->state))
		return ALERT_ICON;
	if (icon)
		return icon;
	return layout->alert ? ALERT_ICON : icon_with_state(row);
}

/* Beside an icon the title is the main text, and leaves the heading. */
static struct notice compose(const struct layout_context *layout, struct card_row *heading)
{
	const struct card *card = layout->card;
	const struct card_row *row = card->rows[0];
	struct text text = card->count > 1 ? caption_of(card->rows[1]) : row->texts[CARD_TEXT];
	struct notice notice = { .row = row,
				 .main = text,
				 .big = has_text(row, CARD_BIG),
				 .icon = choose_icon(layout),
				 .accent = row->state ? row->state : accent_of(row, 0),
				 .ink = TONE_INK,
				 .dim = TONE_DIM };
	size_t breaks = 0, first_break = 0;

	for (size_t i = 0; i < text.length; i++) {
		if (text.chars[i] == '\n' && breaks++ == 0)
			first_break = i;
	}
	notice.flush_left = breaks > 1;
	if (layout->alert)
		notice.accent = notice.ink = notice.dim = TONE_ALERT_INK;
	if (notice.big) {
		notice.main = row->texts[CARD_BIG];
		notice.detail = text;
	} else if (has_text(heading, CARD_LABEL) && notice.icon && !row->image) {
		notice.main = heading->texts[CARD_LABEL];
		notice.detail = text;
		heading->texts[CARD_LABEL].length = 0;
	} else if (notice.icon && breaks == 1 && first_break > 0) {
		notice.main = text_part(text, 0, first_break);
		notice.detail = text_part(text, first_break + 1, text.length);
	}
	return notice;
}

/* The detail, such as a host's name, takes the place of an alert's missing title. */
static void name_alert(struct layout_context *layout, struct card_row *heading)
{
	if (!has_text(heading, CARD_DETAIL)) {
		heading->texts[CARD_LABEL] = text_of_ascii(layout, "Alert");
		return;
	}
	heading->texts[CARD_LABEL] = heading->texts[CARD_DETAIL];
	heading->texts[CARD_DETAIL] = text_of_ascii(layout, "alert");
	heading->widest[CARD_DETAIL] = heading->texts[CARD_DETAIL].length;
	heading->colour = NO_TONE;
}

/* Completes the heading that compose() has left. Returns false if it has nothing to show. */
static bool complete_heading(struct layout_context *layout, const struct style *style,
			     const struct notice *notice, struct card_row *heading)
{
	heading->icon = 0;
	if (!style->tiled && !heading->colour)
		heading->colour = notice->accent;
	if (layout->alert) {
		/* The red panel and its icon are sign enough. */
		heading->state = NO_TONE;
		heading->colour = TONE_CRITICAL;
		if (!has_text(heading, CARD_LABEL) &&
		    (style->tiled || layout->card->alert.count > 1))
			name_alert(layout, heading);
	}
	return has_text(heading, CARD_LABEL) || has_text(heading, CARD_VALUE) || heading->state;
}

static void put_alert_footer(struct layout_context *layout, const struct style *style)
{
	const struct card_alert *alert = &layout->card->alert;
	char age[32] = "", hint[64] = "";

	if (alert->minutes >= 2 * 60)
		snprintf(age, sizeof(age), "For %d %s",
			 alert->minutes / (alert->minutes >= 48 * 60 ? 24 * 60 : 60),
			 alert->minutes >= 48 * 60 ? "days" : "hours");
	else if (alert->minutes > 0)
		snprintf(age, sizeof(age), "For %d min", alert->minutes);
	if (alert->key)
		snprintf(hint, sizeof(hint), "%.40s acknowledges", alert->key);

	struct text left = text_of_ascii(layout, alert->minutes ? age : "Just now");
	put_footer(layout, style, left, text_of_ascii(layout, hint));
}

/* Draws what lies behind and below the notice, and returns the area that is left for it. */
static struct box put_surround(struct layout_context *layout, const struct style *style,
			       bool headed, bool bare_image)
{
	const struct box screen = { 0, 0, layout->target->width, layout->target->height };
	struct box body = body_box(layout, style, headed);

	if (bare_image)
		return headed ? body : screen;
	if (!style->tiled && layout->alert)
		put_panel(layout, screen, TONE_ALERT_PAPER, 0);
	if (!style->tiled)
		return body;
	if (layout->card->alert.count > 0) {
		body.height -= footer_height(style);
		put_alert_footer(layout, style);
	}
	return box_inset(
		put_tile(layout, style, body, layout->alert ? TONE_ALERT_PAPER : TONE_TILE),
		style->padding, style->padding);
}

bool arrange_notice(struct layout_context *layout, const struct style *style)
{
	if (!suits(layout->card))
		return false;

	struct card_row heading = layout->card->heading;
	const struct notice notice = compose(layout, &heading);
	const struct card_row *row = notice.row;
	bool headed = complete_heading(layout, style, &notice, &heading);
	bool value_in_heading = headed && !has_text(&heading, CARD_VALUE) && !layout->alert;
	bool bare_image = row->image && row->gauge == NO_GAUGE && !layout->alert && !row->state &&
			  notice.main.length == 0;
	struct box area = put_surround(layout, style, headed, bare_image);

	if (value_in_heading) {
		heading.texts[CARD_VALUE] = row->texts[CARD_VALUE];
		heading.widest[CARD_VALUE] = row->widest[CARD_VALUE];
	}
	if (row->gauge != NO_GAUGE)
		put_gauge(layout, style, &notice, &area, !value_in_heading);
	/* If the picture does not show the state, a sign stands in the corner. */
	if (row->state && (row->image || !is_state_icon(notice.icon))) {
		area = box_inset(area, sign_room(style->base), 0);
		put_sign(layout, row->state, box_right(area), area.y + 1, style->base);
	}
	notice_put_body(layout, style, &notice, area);

	int first = layout->out->count;
	if (headed)
		put_colour_heading(layout, style, &heading);
	if (layout->alert && !style->tiled)
		tint_from(layout, first, TONE_ALERT_INK);
	return true;
}
