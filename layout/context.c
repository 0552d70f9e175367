#include "layout/context.h"

void layout_restart(struct layout_context *layout)
{
	layout->out->count = 0;
	layout->out->pages = 1;
	layout->out->pool_used = 0;
}

int gap_width(const struct layout_context *layout, struct font font)
{
	return layout->target->dots ? max_int(font_metrics(layout, font)->cap * 2 / 5, 3) : 1;
}

int line_pitch(const struct layout_context *layout, struct font font)
{
	const struct font_size *size = font_metrics(layout, font);

	return size->cap + size->descent + (size->leading > 0);
}

int count_lines(const struct layout_context *layout, struct font font, int height)
{
	return max_int(height + (font_metrics(layout, font)->leading > 0), 0) /
	       line_pitch(layout, font);
}

struct box spread_line(const struct layout_context *layout, struct font font, struct box box,
		       int index, int count)
{
	const struct font_size *size = font_metrics(layout, font);
	int spare = max_int(box.height - count * (size->cap + size->descent), 0);

	/* Descenders are few, so the capitals are what has to look centred. */
	if (layout->target->dots)
		box.y += min_int(spare * (2 * index + 1) / (2 * count) +
					 size->descent / 2 * (spare > count),
				 spare);
	box.y += index * (size->cap + size->descent);
	box.height = size->cap;
	return box;
}

int text_width(const struct layout_context *layout, struct font font, struct text text)
{
	int width = 0;

	for (size_t i = 0; i < text.length; i++)
		width += advance_of(layout, font, text.chars[i]);
	return width;
}

void text_append(struct layout_context *layout, struct text *text, uint32_t character)
{
	struct draw_list *out = layout->out;

	if (!text->chars)
		text->chars = out->pool + out->pool_used;
	if (out->pool_used < ARRAY_SIZE(out->pool)) {
		out->pool[out->pool_used++] = character;
		text->length++;
	}
}

struct text text_of_character(struct layout_context *layout, uint32_t character)
{
	struct text text = { 0 };

	text_append(layout, &text, character);
	return text;
}

struct text text_join(struct layout_context *layout, struct text first, const char *between,
		      struct text second)
{
	struct text text = { 0 };

	if (first.length == 0 || second.length == 0)
		return first.length ? first : second;
	for (size_t i = 0; i < first.length; i++)
		text_append(layout, &text, first.chars[i]);
	for (; *between; between++)
		text_append(layout, &text, (uint8_t)*between);
	for (size_t i = 0; i < second.length; i++)
		text_append(layout, &text, second.chars[i]);
	return text;
}

struct draw_item *put_item(struct layout_context *layout, enum draw_kind kind, struct box box,
			   const struct card_row *row)
{
	struct draw_list *out = layout->out;

	out->count += out->count < DRAW_ITEMS_MAX;
	out->items[out->count - 1] =
		(struct draw_item){ kind, box, .gauge = row ? row->gauge : NO_GAUGE, .row = row };
	return &out->items[out->count - 1];
}

struct draw_item *put_line(struct layout_context *layout, struct font font, struct box line,
			   struct text text)
{
	int width = text_width(layout, font, text);

	if (text.length == 0 || line.width <= 0)
		return NULL;

	struct draw_item *item = put_item(layout, DRAW_TEXT,
					  (struct box){ line.x, line.y, min_int(width, line.width),
							font_metrics(layout, font)->cap },
					  NULL);
	item->font = font;
	item->text = text;
	item->scrolls = width > line.width;
	return item;
}

int put_text(struct layout_context *layout, struct font font, int x, int y, struct text text)
{
	int width = text_width(layout, font, text);

	put_line(layout, font, (struct box){ x, y, width, 0 }, text);
	return width;
}

void put_text_before(struct layout_context *layout, struct font font, int right, int y,
		     struct text text)
{
	put_text(layout, font, right - text_width(layout, font, text), y, text);
}
