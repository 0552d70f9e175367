#include "layout/colour/style.h"

#include <math.h>

#define ACCENTS 4

/* Type grows quickly on the smallest screens. From 240x240 to 480x320 the screen grows instead, and
 * holds more. Beyond that the type grows with the screen again. */
struct style style_of(int width, int height)
{
	int mean = (int)__builtin_sqrtf((float)width * (float)height),
	    side = min_int(width, height);
	int base = mean < 400 ? min_int(4 + mean / 20, 15) : 2 + mean * 33 / 1000;

	base = max_int(min_int(base, side / 8), CAP_MIN + 2);
	return (struct style){ base, max_int(base * 3 / 5, CAP_MIN + (side > 100)), (base + 1) / 2,
			       base * 4 / 5, side >= 200 && width + height > 500 };
}

enum tone accent_of(const struct card_row *row, int place)
{
	return row && row->colour ? row->colour : (enum tone)(TONE_BLUE + place % ACCENTS);
}

struct text trouble_sign(struct layout_context *layout, enum tone state)
{
	if (!tone_is_trouble(state))
		return (struct text){ 0 };
	return text_of_character(layout, state == TONE_CRITICAL ? ALERT_ICON : U'!');
}

int trouble_sign_room(const struct layout_context *layout, struct font font)
{
	return advance_of(layout, font, ALERT_ICON) + font.size / 4;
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
	put_item(layout, DRAW_GRAPH, box, row)->tone = tone;
}
