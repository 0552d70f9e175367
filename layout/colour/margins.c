#include "layout/colour/margins.h"

#include <stdio.h>

#include "layout/flow.h"
#include "layout/values.h"

#define SHORT_VALUE_MAX 8
#define FOOTER_ROWS_MAX 8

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
	       card->heading.texts[CARD_VALUE].length > 0 || card->heading.state;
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
	char place[32] = "";

	if (layout->card->alert.count > 1)
		snprintf(place, sizeof(place), "%d of %d", layout->card->alert.place,
			 layout->card->alert.count);
	return text_of_ascii(layout, place);
}

/* What is left of the heading's line while it is filled from both ends. */
struct heading_line {
	const struct card_row *row;
	struct box free;
	struct font title, small;
	int gap;
};

/* Places a text at the right end, on the baseline. A text that is wider than its room scrolls. */
static void put_at_right(struct layout_context *layout, struct heading_line *line, struct font font,
			 enum tone tone, struct text text, int room)
{
	int width = min_int(text_width(layout, font, text), room);

	if (text.length == 0)
		return;
	put_tinted_line(layout, font, tone,
			(struct box){ box_right(line->free) - width,
				      box_bottom(line->free) - font.size, width, 0 },
			text);
	line->free.width -= room + line->gap;
}

static void take_left(struct heading_line *line, int width)
{
	line->free.x += width;
	line->free.width -= width;
}

/* Returns the room for one of the heading's small texts, with its gap. */
static int small_room(const struct layout_context *layout, const struct heading_line *line,
		      enum card_text which)
{
	return has_text(line->row, which)
		       ? text_room(layout, line->small, line->row, which) + line->gap
		       : 0;
}

/* The value gets smaller type before it takes more than two thirds of the line from a title. */
static void put_value(struct layout_context *layout, const struct style *style,
		      struct heading_line *line, enum card_text which)
{
	const struct card_row *row = line->row;
	int free = line->free.width - (row->state ? sign_room(line->small.size) + line->gap : 0),
	    most = max_int(has_text(row, CARD_LABEL) ? free * 2 / 3 : free, 0);
	/* A long value, such as an address, would outweigh the title. */
	struct font font = row->widest[which] > SHORT_VALUE_MAX
				   ? regular_font(style->base * 5 / 6)
				   : medium_font(style->base * 14 / 15);

	while (font.size > CAP_MIN && text_room(layout, font, row, which) > most)
		font.size--;
	put_at_right(layout, line, font, font.bold ? TONE_INK : TONE_DIM, row->texts[which],
		     min_int(text_room(layout, font, row, which), most));
}

/* Places the title with its sign. Its type shrinks a little to leave the wanted room free. */
static void put_title(struct layout_context *layout, struct heading_line *line, enum tone state,
		      int wanted)
{
	struct text text = line->row->texts[CARD_LABEL];
	struct font font = line->title, least = font;
	int after = state ? sign_room(line->small.size) : line->gap,
	    most = line->free.width - (state ? after : 0);

	least.size = line->small.size + 1;
	if (text_width(layout, least, text) + wanted > most)
		wanted = 0;
	while (font.size > least.size && text_width(layout, font, text) + wanted > most)
		font.size--;

	int width = (int)clamp64(text_width(layout, font, text), 0, max_int(most, 0));
	struct draw_item *item = put_line(
		layout, font,
		(struct box){ line->free.x, box_bottom(line->free) - font.size, width, 0 }, text);
	if (item)
		item->tone = unless_trouble(state, line->row->colour);
	put_sign(layout, state, line->free.x + width, box_bottom(line->free) - line->small.size,
		 line->small.size);
	take_left(line, width || state ? width + after : 0);
}

/* Places as many of the small texts after the title as fit, with dots between them. */
static void put_small_texts(struct layout_context *layout, struct heading_line *line,
			    const enum card_text *texts, size_t count)
{
	int y = box_bottom(line->free) - line->small.size, dot = 0;

	for (size_t i = 0; i < count; i++) {
		int room = small_room(layout, line, texts[i]);

		if (room == 0 || dot + room - line->gap > line->free.width)
			continue;
		if (dot)
			put_tinted(layout, line->small, TONE_DIM, line->free.x, y,
				   text_of_character(layout, U'·'));
		put_tinted(layout, line->small, TONE_DIM, line->free.x + dot, y,
			   line->row->texts[texts[i]]);
		take_left(line, dot + room);
		dot = advance_of(layout, line->small, U'·') + line->gap;
	}
}

/* The page's number and the value always stand on the line. Where room is short, the detail is left
 * out first, then the time, and then the note. */
void put_colour_heading(struct layout_context *layout, const struct style *style,
			const struct card_row *heading)
{
	static const enum card_text beside[] = { CARD_VALUE, CARD_NOTE, CARD_DETAIL };
	struct heading_line line = {
		.row = heading,
		.free = { side_margin(style), heading_top(style),
			  layout->target->width - 2 * side_margin(style), style->base },
		.title = style->tiled ? heavy_font(style->base) : medium_font(style->base),
		.small = regular_font(style->base * 11 / 15),
		.gap = style->base * 3 / 5,
	};
	struct text counts = text_join(layout, alert_place(layout), "   ", page_number(layout));

	bool narrow = 3 * text_width(layout, line.small, counts) > line.free.width;
	if (narrow && layout->out->pages > 1)
		counts = page_number(layout);
	if (heading->icon && !narrow)
		take_left(&line,
			  put_tinted(layout, line.title,
				     unless_trouble(heading->state, heading->colour), line.free.x,
				     line.free.y, text_of_character(layout, heading->icon)) +
				  style->base / 3);

	int counts_room = text_width(layout, line.small, counts),
	    note_room = small_room(layout, &line, CARD_NOTE),
	    spare = line.free.width - text_width(layout, line.title, heading->texts[CARD_LABEL]) -
		    (heading->state ? sign_room(line.small.size) : line.gap) -
		    (counts_room ? counts_room + line.gap : 0) - note_room;
	bool timed = has_text(heading, CARD_TIME) &&
		     small_room(layout, &line, CARD_VALUE) + (note_room ? line.gap * 2 : 0) +
				     text_room(layout, line.title, heading, CARD_TIME) <=
			     spare;
	bool note_at_right = !timed && !has_text(heading, CARD_VALUE) && spare + line.gap >= 0;

	put_at_right(layout, &line, line.small, TONE_DIM, counts, counts_room);
	put_value(layout, style, &line, timed ? CARD_TIME : CARD_VALUE);
	if (note_at_right)
		put_at_right(layout, &line, line.small, TONE_DIM, heading->texts[CARD_NOTE],
			     note_room - line.gap);
	put_title(layout, &line, heading->state, note_at_right ? 0 : note_room);

	size_t placed = note_at_right ? 2 : !timed;
	put_small_texts(layout, &line, beside + placed, ARRAY_SIZE(beside) - placed);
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

/* Returns the room for a row in the footer, where which stands for its value. */
static int footer_room(const struct layout_context *layout, struct font font,
		       const struct card_row *row, enum card_text which)
{
	const int parts[] = { icon_with_state(row) ? advance_of(layout, font, ALERT_ICON) : 0,
			      text_width(layout, font, row->texts[CARD_LABEL]),
			      text_room(layout, font, row, which),
			      text_width(layout, font, row->texts[CARD_TEXT]) };
	int room = 0;

	for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
		room += parts[i] + (parts[i] && room ? advance_of(layout, font, ' ') : 0);
	return room;
}

static enum card_text shortest_value(const struct card_row *row)
{
	return has_text(row, CARD_BRIEF) ? CARD_BRIEF : value_of(row);
}

bool suits_footer(const struct layout_context *layout, const struct style *style,
		  const struct card_row *row)
{
	if (!row->optional || has_bar(row) || row->image || has_text(row, CARD_GROUP))
		return false;

	int room = footer_room(layout, footer_font(style), row, shortest_value(row));
	return room > 0 && room <= footer_line(layout, style).width;
}

static struct text footer_text(struct layout_context *layout, const struct card_row *row,
			       enum card_text which)
{
	uint32_t icon = icon_with_state(row);
	struct text text = text_join(layout, row->texts[CARD_LABEL], " ", row->texts[which]);

	text = text_join(layout, text, " ", row->texts[CARD_TEXT]);
	return icon ? text_join(layout, text_of_character(layout, icon), " ", text) : text;
}

/* Each row keeps the room of its widest value, so that a new figure moves no other row. */
void put_footer_rows(struct layout_context *layout, const struct style *style,
		     const struct row_run *rows)
{
	struct font font = footer_font(style);
	struct box line = footer_line(layout, style);
	int first = layout->out->count, x = line.x;

	for (int i = 0; i < rows->count && layout->out->count < first + FOOTER_ROWS_MAX; i++) {
		const struct card_row *row = rows->list[i];
		enum card_text which = value_of(row);
		enum tone tone = row->state ? row->state : row->colour;

		if (x + footer_room(layout, font, row, which) > box_right(line))
			which = shortest_value(row);

		int end = x + footer_room(layout, font, row, which);
		if (end > box_right(line))
			continue;

		struct text text = footer_text(layout, row, which);
		put_tinted(layout, font, tone ? tone : TONE_DIM,
			   x == line.x ? x : end - text_width(layout, font, text), line.y, text);
		x = end + style->base;
	}
	for (int i = first + 1; i < layout->out->count; i++)
		layout->out->items[i].box.x += box_right(line) + style->base - x;
}
