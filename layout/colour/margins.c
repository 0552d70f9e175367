#include "layout/colour/margins.h"

#include <stdio.h>

#include "layout/flow.h"
#include "layout/values.h"

static int side_margin(const struct style *style)
{
	if (style->tiled)
		return style->gap + style->base / 4;
	return style->base > 10 ? style->padding : style->base / 2;
}

static int heading_top(const struct style *style)
{
	return style->base > 10 ? style->padding : style->base / 2 - 1;
}

struct box body_box(const struct layout_context *layout, const struct style *style, bool headed)
{
	int margin = style->tiled ? style->gap : side_margin(style),
	    top = headed ? 2 * heading_top(style) + style->base + (style->base > 10 ? 1 : 2)
			 : margin;

	return (struct box){ margin, top, layout->target->width - 2 * margin,
			     layout->target->height - top - margin };
}

bool has_heading(const struct layout_context *layout)
{
	const struct card *card = layout->card;

	return card->heading.texts[CARD_LABEL].length > 0 ||
	       card->heading.texts[CARD_VALUE].length > 0 || layout->alert;
}

static struct text join_with_dot(struct layout_context *layout, struct text first,
				 struct text second)
{
	return text_join(layout, first, "  \xb7  ", second);
}

static struct text page_number(struct layout_context *layout)
{
	char number[32] = "";

	if (layout->out->pages > 1)
		snprintf(number, sizeof(number), "%d/%d", layout->page % layout->out->pages + 1,
			 layout->out->pages);
	return text_of_ascii(layout, number);
}

static struct text alert_place(struct layout_context *layout)
{
	char place[32];

	snprintf(place, sizeof(place), "%d of %d", layout->card->alert.place,
		 layout->card->alert.count);
	return text_of_ascii(layout, place);
}

/* Places a text at the right end of the line, on the line's baseline, and takes room off the line.
 */
static void put_at_right(struct layout_context *layout, struct box *line, struct font font,
			 enum tone tone, struct text text, int room)
{
	int width = min_int(text_width(layout, font, text), line->width);

	put_tinted_line(
		layout, font, tone,
		(struct box){ box_right(*line) - width, box_bottom(*line) - font.size, width, 0 },
		text);
	line->width -= text.length ? min_int(room + line->height / 2, line->width) : 0;
}

/* The value gets smaller type before it takes more than two thirds of the line from a title. */
static void put_value(struct layout_context *layout, const struct style *style, struct box *line,
		      const struct card_row *heading, enum card_text which)
{
	int most = heading->texts[CARD_LABEL].length ? line->width * 2 / 3 : line->width;
	struct font font = medium_font(style->base * 14 / 15);

	while (font.size > CAP_MIN && value_room(layout, font, heading, which) > most)
		font.size--;
	/* A long value, such as an address, would outweigh the title. */
	if (heading->texts[which].length > 8)
		font = regular_font(min_int(font.size, style->base * 5 / 6));

	struct box part = { box_right(*line) - most, line->y, most, line->height };
	put_at_right(layout, &part, font, font.bold ? TONE_INK : TONE_DIM, heading->texts[which],
		     max_int(value_room(layout, font, heading, which),
			     text_width(layout, font, heading->texts[which])));
	line->width = box_right(part) - line->x;
}

void put_colour_heading(struct layout_context *layout, const struct style *style,
			const struct card_row *heading)
{
	const struct text *texts = heading->texts, none = { 0 };
	struct font title = style->tiled ? heavy_font(style->base) : medium_font(style->base),
		    small = regular_font(style->base * 11 / 15);
	struct box line = { side_margin(style), heading_top(style),
			    layout->target->width - 2 * side_margin(style), style->base };
	enum tone tone =
		unless_trouble(layout->alert ? TONE_CRITICAL : heading->state, heading->colour);
	struct text page = page_number(layout), beside = texts[CARD_NOTE];
	int title_width = text_width(layout, title, texts[CARD_LABEL]) + style->base * 2 / 3;

	if (layout->card->alert.count > 1) {
		struct text place = alert_place(layout);

		put_at_right(layout, &line, small, TONE_DIM, place,
			     text_width(layout, small, place));
	}
	if (heading->icon) {
		int width = put_tinted(layout, title, tone, line.x, line.y,
				       text_of_character(layout, heading->icon)) +
			    style->base / 3;

		line.x += width;
		line.width -= width;
	}

	struct text with_time = texts[CARD_VALUE].length ? texts[CARD_VALUE] : beside;
	if (texts[CARD_TIME].length > 0 &&
	    title_width + text_width(layout, small, with_time) +
			    value_room(layout, title, heading, CARD_TIME) +
			    style->base * (page.length ? 3 : 1) <=
		    line.width) {
		put_value(layout, style, &line, heading, CARD_TIME);
		beside = with_time;
	} else if (texts[CARD_VALUE].length > 0) {
		put_value(layout, style, &line, heading, CARD_VALUE);
	} else if (title_width + text_width(layout, small, beside) +
			   (page.length ? 3 * style->base : 0) <=
		   line.width) {
		put_at_right(layout, &line, small, TONE_DIM, beside,
			     text_width(layout, small, beside));
		beside = none;
	}
	if (2 * text_width(layout, small, page) <= line.width)
		put_at_right(layout, &line, small, TONE_DIM, page, text_width(layout, small, page));

	struct draw_item *item = put_line(layout, title, line, texts[CARD_LABEL]);
	if (item)
		item->tone = tone;

	const struct text choices[] = { join_with_dot(layout, beside, texts[CARD_DETAIL]), beside };
	for (size_t i = 0; i < ARRAY_SIZE(choices); i++) {
		if (title_width + text_width(layout, small, choices[i]) <= line.width) {
			put_tinted(layout, small, TONE_DIM, line.x + title_width,
				   box_bottom(line) - small.size, choices[i]);
			return;
		}
	}
}

bool suits_footer(const struct card_row *row)
{
	return row->optional && row->gauge == NO_GAUGE && !row->graph && !row->image &&
	       row->cell_count == 0 && row->texts[CARD_GROUP].length == 0;
}

static struct font footer_font(const struct style *style)
{
	return regular_font(style->base * 11 / 15);
}

int footer_height(const struct style *style)
{
	return footer_font(style).size + style->base + (style->tiled ? 2 : -4);
}

static struct box footer_line(const struct layout_context *layout, const struct style *style)
{
	int cap = footer_font(style).size;

	return (struct box){ side_margin(style), layout->target->height - heading_top(style) - cap,
			     layout->target->width - 2 * side_margin(style), cap };
}

void put_footer(struct layout_context *layout, const struct style *style, struct text left,
		struct text right)
{
	struct font font = footer_font(style);
	struct box line = footer_line(layout, style);

	put_tinted_line(layout, font, TONE_DIM, line, left);
	if (text_width(layout, font, left) + style->base + text_width(layout, font, right) <=
	    line.width)
		put_tinted_before(layout, font, TONE_DIM, box_right(line), line.y, right);
}

static struct text footer_text(struct layout_context *layout, const struct card_row *row,
			       enum card_text which)
{
	uint32_t icon = row->icon || !tone_is_trouble(row->state) ? row->icon : ALERT_ICON;
	struct text text = text_join(layout, row->texts[CARD_LABEL], " ", row->texts[which]);

	text = text_join(layout, text, " ", row->texts[CARD_TEXT]);
	return icon ? text_join(layout, text_of_character(layout, icon), " ", text) : text;
}

/* Each row keeps the room of its widest value, so that a new figure moves no other row. */
void put_footer_rows(struct layout_context *layout, const struct style *style)
{
	const struct card *card = layout->card;
	struct font font = footer_font(style);
	struct box line = footer_line(layout, style);
	int first = layout->out->count, x = line.x, gap = style->base, after_first = 0;

	for (int i = 0; i < card->count; i++) {
		const struct card_row *row = card->rows[i];

		for (int brief = 0;
		     suits_footer(row) && brief <= (row->texts[CARD_BRIEF].length > 0); brief++) {
			enum card_text which = brief ? CARD_BRIEF : value_of(row);
			struct text text = footer_text(layout, row, which);
			int width = text_width(layout, font, text),
			    room = max_int(width,
					   width - text_width(layout, font, row->texts[which]) +
						   value_room(layout, font, row, which));

			if (width == 0 || x + room > box_right(line))
				continue;
			put_tinted(layout, font,
				   row->state	 ? row->state
				   : row->colour ? row->colour
						 : TONE_DIM,
				   after_first ? x + room - width : x, line.y, text);
			x += room + gap;
			after_first = first + 1;
			break;
		}
	}
	for (int i = after_first; after_first && i < layout->out->count; i++)
		layout->out->items[i].box.x += box_right(line) + gap - x;
}
