#include "layout/arrangements.h"
#include "layout/fit.h"
#include "layout/heading.h"
#include "layout/table.h"
#include "layout/values.h"

#define ICON_SIZE_MIN 16
#define ICON_SIZE_MAX 44
#define LINE_FIGURES_MIN 8

static bool suits(const struct card *card)
{
	const struct card_row *row = card->rows[0];

	if (card->count == 0 || card->count > 2 || row->optional || row->graph ||
	    row->texts[CARD_LABEL].length > 0 || card->heading.texts[CARD_VALUE].length > 0)
		return false;
	if (card->count == 2 && (!card->rows[1]->optional || row->texts[CARD_TEXT].length > 0 ||
				 !card->rows[1]->texts[CARD_TEXT].length))
		return false;
	return row->texts[CARD_VALUE].length == 0 || row->gauge != NO_GAUGE;
}

/* Takes the last line of the area. */
static void put_gauge(struct setter *setter, const struct card_row *row, struct box *area)
{
	const struct medium *medium = setter->medium;
	struct type type = { medium->usual_face + (medium_has_tall_dots(medium)), .bold = false };
	int cap = face_of(setter, type)->cap, margin = medium->dots,
	    value = value_room(setter, type, row, CARD_VALUE) + margin;
	int y = area->y + area->height - cap - margin;

	put_piece(setter, PIECE_GAUGE, (struct box){ 0, y, medium->width - value, cap }, row);
	put_text_before(setter, type, medium->width, y, row->texts[CARD_VALUE]);
	area->height -= cap + (medium_has_tall_dots(medium) ? 5 : 3) * margin;
}

/* Takes the left of the area, or all of it for a picture alone. */
static void put_picture(struct setter *setter, const struct card_row *row, uint32_t icon, int size,
			bool alone, struct box *area)
{
	const struct medium *medium = setter->medium;
	struct box box = { 0, 0, size, size };

	if (row->image) {
		box = image_size(medium, row, alone ? area->width : area->width / 2, area->height);
		box.width = (int)divide_up(box.width, medium->unit_width);
		box.height = (int)divide_up(box.height, medium->unit_height);
	}
	box.x = alone ? (area->width - box.width) / 2 : medium->dots && !row->image;
	box.y = area->y + (area->height - box.height) / 2;
	put_piece(setter, row->image ? PIECE_IMAGE : PIECE_ICON, box, row)->text =
		text_of_character(setter, icon);
	area->x = box.x + box.width + (medium->dots ? max_int(size / 8, 4) : 1);
	area->width -= area->x;
}

/* Centres the icon and the text together. */
static void draw_together(struct setter *setter, int icon_index, struct box area)
{
	struct pieces *out = setter->out;
	int left = area.x + area.width;

	for (int i = icon_index + 1; i < out->count; i++)
		left = min_int(left, out->list[i].box.x);
	if (out->count > icon_index + 1)
		out->list[icon_index].box.x += left - area.x - (left - area.x) / 8;
}

/* On cells an alert has its sign down both sides, or down the left if its text needs the room. */
static void put_sides(struct setter *setter, uint32_t icon, int sides, struct box *area)
{
	struct text sign = text_of_character(setter, icon);

	for (int i = 0; i < sides * area->height; i++)
		put_text(setter, (struct type){ 0 }, i % sides * (area->width - 1),
			 area->y + i / sides, sign);
	area->x += 2;
	area->width -= 2 * sides;
}

enum style {
	STATELY, /* a heading, and a large icon */
	MODEST,	 /* a small icon */
	RUN_IN,	 /* the title leads the text, and so does an icon unless it has to warn */
	PAGED,
};

static bool warns(const struct setter *setter, uint32_t icon)
{
	return (setter->alert || icon == ALERT_ICON) &&
	       (setter->medium->dots || setter->medium->height > 1);
}

/* Beside an icon, the title or the first of two lines is the headline. */
static struct message compose(struct setter *setter, struct text title, bool has_icon)
{
	const struct card *card = setter->card;
	const struct card_row *row = card->rows[0];
	struct text text = card->rows[card->count - 1]->texts[CARD_TEXT];
	struct message message = { row, text, .least_detail = title,
				   .big = row->texts[CARD_BIG].length > 0 };
	size_t breaks = 0, first_break = 0;

	for (size_t i = 0; i < text.length; i++) {
		if (text.chars[i] == '\n' && breaks++ == 0)
			first_break = i;
	}
	message.flush_left = breaks > 1;
	if (message.big) {
		bool wide = figure_room(setter, 1, row) > setter->medium->width;

		message.main =
			row->texts[wide && row->texts[CARD_BRIEF].length ? CARD_BRIEF : CARD_BIG];
		message.detail = text_join(setter, title, ": ", text);
		message.optional = card->count > 1;
	} else if (title.length > 0) {
		message.detail_above = !has_icon && text.length > 0;
		message.main = message.detail_above ? text : title;
		message.detail = message.detail_above ? title : text;
	} else if (has_icon && breaks == 1 && first_break > 0) {
		message.main = text_part(text, 0, first_break);
		message.detail = text_part(text, first_break + 1, text.length);
	}
	return message;
}

/* All of it as one text: the icon, the title, the figure and the rest. */
static struct message run_in(struct setter *setter, struct text title, uint32_t icon,
			     bool flush_left)
{
	const struct card *card = setter->card;
	const struct card_row *row = card->rows[0];
	struct text text = text_join(setter, row->texts[CARD_BIG], " ",
				     card->rows[card->count - 1]->texts[CARD_TEXT]);

	text = text_join(setter, title, ": ", text);
	if (icon && !warns(setter, icon))
		text = text_join(setter, text_of_character(setter, icon), " ", text);
	return (struct message){ row, text, .flush_left = flush_left };
}

/* Places the image or the icon, and leaves the message the rest of its area. */
static void illustrate(struct setter *setter, struct message *message, uint32_t icon,
		       enum style style)
{
	const struct medium *medium = setter->medium;
	const struct card_row *row = message->row;
	int size = min_int(min_int(message->area.height - 4, medium->width / 4 - 2), ICON_SIZE_MAX);
	bool alone = message->main.length == 0;

	if (row->image) {
		put_picture(setter, row, icon, 0, alone, &message->area);
	} else if (!icon || (style >= RUN_IN && !warns(setter, icon))) {
		return;
	} else if (medium->dots) {
		put_picture(setter, row, icon,
			    style == STATELY ? size : max_int(size / 2, ICON_SIZE_MIN), alone,
			    &message->area);
		message->flush_left = true;
	} else if (warns(setter, icon) || (setter->alert && style == STATELY)) {
		put_sides(setter, icon, style == STATELY ? 2 : 1, &message->area);
	} else if (message->big) {
		put_picture(setter, row, icon, 1, alone, &message->area);
		message->flush_left = true;
	} else {
		message->main =
			text_join(setter, text_of_character(setter, icon), " ", message->main);
	}
}

static bool wants_heading(const struct setter *setter, uint32_t icon, enum style style)
{
	const struct card_row *row = setter->card->rows[0];
	bool big = row->texts[CARD_BIG].length > 0;

	if (setter->card->heading.texts[CARD_LABEL].length == 0 ||
	    !medium_is_tall(setter->medium) || style == RUN_IN)
		return false;
	return row->image || ((big || row->texts[CARD_TEXT].length > 0) &&
			      (!icon || style == PAGED || (big && !setter->alert)));
}

static bool try_style(struct setter *setter, enum style style, enum split split)
{
	const struct medium *medium = setter->medium;
	const struct card *card = setter->card;
	const struct card_row *row = card->rows[0];
	uint32_t icon = row->icon ? row->icon : card->heading.icon;

	icon = icon || !setter->alert ? icon : ALERT_ICON;
	setter_restart(setter);

	bool headed = wants_heading(setter, icon, style);
	struct text title = headed ? (struct text){ 0 } : card->heading.texts[CARD_LABEL];
	struct message message = compose(setter, title, icon);
	int top = headed ? heading_height(setter, medium->usual_face) : 0;

	if (style >= RUN_IN)
		message = run_in(setter, title, icon, message.flush_left);
	message.area = (struct box){ 0, top, medium->width, medium->height - top };
	message.split = split;
	if (row->gauge != NO_GAUGE)
		put_gauge(setter, row, &message.area);

	int first = setter->out->count,
	    least = medium->usual_face + (style == STATELY && icon && medium->dots);
	illustrate(setter, &message, icon, style);
	/* Beside an image there may be too little room to read anything. */
	if (message.main.length > 0 &&
	    message.area.width <
		    (row->image
			     ? LINE_FIGURES_MIN * medium->advance(medium, (struct type){ 0 }, '0')
			     : 1))
		return false;
	if (style == PAGED)
		fit_pages(setter, message.area, message.main);
	else if (!fit_largest(setter, &message,
			      style == RUN_IN && !medium_has_tall_dots(medium) ? 0 : least))
		return false;
	if (style != PAGED && setter->out->count > first &&
	    setter->out->list[first].kind == PIECE_ICON)
		draw_together(setter, first, message.area);
	if (headed) {
		struct card plain = { .heading = card->heading };
		struct setter heading = { &plain, medium, setter->out, setter->page, false };

		plain.heading.icon = 0;
		put_heading(&heading, medium->usual_face, true);
	}
	return true;
}

bool arrange_message(struct setter *setter)
{
	static const struct {
		enum style style;
		enum split split;
	} ways[] = { { STATELY, SPLIT_NONE },	 { MODEST, SPLIT_NONE },
		     { STATELY, SPLIT_AT_MARK }, { MODEST, SPLIT_AT_MARK },
		     { RUN_IN, SPLIT_AT_MARK },	 { STATELY, SPLIT_ANYWHERE },
		     { RUN_IN, SPLIT_ANYWHERE }, { PAGED, SPLIT_ANYWHERE } };
	const struct card_row *row = setter->card->rows[0];
	struct type largest = { setter->medium->usual_face + setter->medium->dots, .bold = false };

	/* One line cannot hold a gauge as well, and a long value would leave it no room. */
	if (!suits(setter->card) ||
	    (row->gauge != NO_GAUGE &&
	     (setter->medium->height < 2 ||
	      2 * value_room(setter, largest, row, CARD_VALUE) > setter->medium->width)))
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(ways); i++) {
		if (try_style(setter, ways[i].style, ways[i].split))
			return true;
	}
	return false;
}
