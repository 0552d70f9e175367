#include "layout/colour/style.h"

#include "layout/values.h"

#define ACCENTS 4

/* Type grows quickly on the smallest screens. From 240x240 to 480x320 the screen grows instead, and
 * holds more. Beyond that the type grows with the screen again. */
struct style style_of(int width, int height)
{
	int mean = (int)__builtin_sqrtf((float)width * (float)height),
	    side = min_int(width, height);
	int base = mean < 400 ? min_int(4 + mean / 20, 15) : 2 + mean * 33 / 1000;

	/* A long, low bar gets the type that suits its height. */
	base = min_int(base, side < 240 ? side / 8 : max_int(side / 18, 15));
	base = max_int(base, CAP_MIN + 2);
	return (struct style){ .base = base,
			       .least = max_int(base * 3 / 5, CAP_MIN + (side > 100)),
			       .gap = (base + 1) / 2,
			       .padding = min_int(base * 4 / 5, max_int(side / 28, 11)),
			       .tiled = side >= 200 && width + height > 500 };
}

enum tone accent_of(const struct card_row *row, int place)
{
	return row && row->colour ? row->colour : (enum tone)(TONE_BLUE + place % ACCENTS);
}

static int sign_gap(int cap)
{
	return cap < 9 ? 1 : cap / 3;
}

int sign_room(int cap)
{
	return cap + 2 + 2 * sign_gap(cap);
}

void put_sign(struct layout_context *layout, enum tone state, int x, int y, int cap)
{
	if (!tone_is_trouble(state))
		return;

	struct draw_item *item =
		put_item(layout, DRAW_ICON,
			 (struct box){ x + sign_gap(cap), y - 1, cap + 2, cap + 2 }, NULL);
	item->text = text_of_character(layout, ALERT_ICON);
	item->tone = state;
}

uint32_t icon_with_state(const struct card_row *row)
{
	if (tone_is_trouble(row->state) && !is_sign(row->icon))
		return ALERT_ICON;
	return row->icon || !row->state ? row->icon : U'✓';
}

bool is_bare_graph(const struct card_row *row)
{
	for (int which = 0; which < CARD_TEXTS; which++) {
		if (has_text(row, (enum card_text)which))
			return false;
	}
	return row->graph && row->gauge == NO_GAUGE && !row->icon && !row->image && !row->state;
}

int text_room(const struct layout_context *layout, struct font font, const struct card_row *row,
	      enum card_text which)
{
	return max_int(value_room(layout, font, row, which),
		       text_width(layout, font, row->texts[which]));
}

struct text text_of_ascii(struct layout_context *layout, const char *ascii)
{
	struct text text = { 0 };

	while (*ascii)
		text_append(layout, &text, (uint8_t)*ascii++);
	return text;
}

void tint_from(struct layout_context *layout, int first, enum tone tone)
{
	for (int i = first; i < layout->out->count; i++)
		layout->out->items[i].tone = tone;
}

int put_tinted(struct layout_context *layout, struct font font, enum tone tone, int x, int y,
	       struct text text)
{
	int first = layout->out->count, width = put_text(layout, font, x, y, text);

	tint_from(layout, first, tone);
	return width;
}

void put_tinted_before(struct layout_context *layout, struct font font, enum tone tone, int right,
		       int y, struct text text)
{
	put_tinted(layout, font, tone, right - text_width(layout, font, text), y, text);
}

void put_tinted_line(struct layout_context *layout, struct font font, enum tone tone,
		     struct box line, struct text text)
{
	struct draw_item *item = put_line(layout, font, line, text);

	if (item) {
		item->tone = tone;
		item->paged = true;
	}
}

void put_panel(struct layout_context *layout, struct box box, enum tone tone, int radius)
{
	struct draw_item *item = put_item(layout, DRAW_PANEL, box, NULL);

	item->tone = tone;
	item->radius = radius;
}

struct box put_tile(struct layout_context *layout, const struct style *style, struct box box,
		    enum tone tone)
{
	put_panel(layout, box, tone, style->base * 2 / 3);
	return box_inset(box, style->padding, style->padding);
}

void put_bar(struct layout_context *layout, struct box box, enum tone tone, int promille)
{
	struct draw_item *item = put_item(layout, DRAW_GAUGE, box, NULL);

	item->tone = tone;
	item->gauge = promille;
}

void put_graph(struct layout_context *layout, struct box box, enum tone tone,
	       const struct card_row *row)
{
	struct draw_item *item = put_item(layout, DRAW_GRAPH, box, row);

	item->tone = tone;
	item->radius = 1 + min_int(layout->target->width, layout->target->height) / 500;
}

void put_row_bar(struct layout_context *layout, struct box box, enum tone accent,
		 const struct card_row *row)
{
	enum tone tone = unless_trouble(row->state, accent);

	if (row->gauge != NO_GAUGE)
		put_bar(layout, box, tone, row->gauge);
	else
		put_graph(layout, box_inset(box, 0, -box.height / 4), tone, row);
}
