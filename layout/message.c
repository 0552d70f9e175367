#include "layout/arrangements.h"
#include "layout/fit.h"
#include "layout/heading.h"
#include "layout/values.h"

#define ICON_SIZE_MIN 16
#define ICON_SIZE_MAX 44
#define LINE_DIGITS_MIN 8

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

/* Places the gauge and its value on the area's last line, and shrinks the area. */
static void put_gauge(struct layout_context *layout, const struct card_row *row, struct box *area)
{
	const struct layout_target *target = layout->target;
	struct font font = { target->usual_size + (target_has_tall_dots(target)), .bold = false };
	int cap = font_metrics(layout, font)->cap, margin = target->dots,
	    value = value_room(layout, font, row, CARD_VALUE) + margin;
	int y = area->y + area->height - cap - margin;

	put_item(layout, DRAW_GAUGE, (struct box){ 0, y, target->width - value, cap }, row);
	put_text_before(layout, font, target->width, y, row->texts[CARD_VALUE]);
	area->height -= cap + (target_has_tall_dots(target) ? 5 : 3) * margin;
}

/* Places an image or icon at the area's left, or centred if it is alone, and shrinks the area. */
static void put_picture(struct layout_context *layout, const struct card_row *row, uint32_t icon,
			int size, bool alone, struct box *area)
{
	const struct layout_target *target = layout->target;
	struct box box = { 0, 0, size, size };

	if (row->image) {
		box = image_size(target, row, alone ? area->width : area->width / 2, area->height);
		box.width = (int)divide_up(box.width, target->unit_width);
		box.height = (int)divide_up(box.height, target->unit_height);
	}
	box.x = alone ? (area->width - box.width) / 2 : target->dots && !row->image;
	box.y = area->y + (area->height - box.height) / 2;
	put_item(layout, row->image ? DRAW_IMAGE : DRAW_ICON, box, row)->text =
		text_of_character(layout, icon);
	area->x = box.x + box.width + (target->dots ? max_int(size / 8, 4) : 1);
	area->width -= area->x;
}

/* Centres the icon and the text together. */
static void centre_with_icon(struct layout_context *layout, int icon_index, struct box area)
{
	struct draw_list *out = layout->out;
	int left = area.x + area.width;

	for (int i = icon_index + 1; i < out->count; i++)
		left = min_int(left, out->items[i].box.x);
	if (out->count > icon_index + 1)
		out->items[icon_index].box.x += left - area.x - (left - area.x) / 8;
}

/* On cells an alert has its icon down both sides, or down the left if its text needs the room. */
static void put_sides(struct layout_context *layout, uint32_t icon, int sides, struct box *area)
{
	struct text text = text_of_character(layout, icon);

	for (int i = 0; i < sides * area->height; i++)
		put_text(layout, (struct font){ 0 }, i % sides * (area->width - 1),
			 area->y + i / sides, text);
	area->x += 2;
	area->width -= 2 * sides;
}

enum style {
	LARGE_ICON, /* a heading, and a large icon */
	SMALL_ICON, /* a small icon */
	RUN_IN,	    /* the title, and an icon that is no warning, start the text */
	PAGED,
};

static bool warns(const struct layout_context *layout, uint32_t icon)
{
	return (layout->alert || icon == ALERT_ICON) &&
	       (layout->target->dots || layout->target->height > 1);
}

/* Chooses the main text and the detail. Beside an icon, the title or the first line is the main. */
static struct fit_request compose(struct layout_context *layout, struct text title, bool has_icon)
{
	const struct card *card = layout->card;
	const struct card_row *row = card->rows[0];
	struct text text = card->rows[card->count - 1]->texts[CARD_TEXT];
	struct fit_request request = { row, text, .least_detail = title,
				       .big = row->texts[CARD_BIG].length > 0 };
	size_t breaks = 0, first_break = 0;

	for (size_t i = 0; i < text.length; i++) {
		if (text.chars[i] == '\n' && breaks++ == 0)
			first_break = i;
	}
	request.flush_left = breaks > 1;
	if (request.big) {
		bool wide = figure_room(layout, 1, row) > layout->target->width;

		request.main =
			row->texts[wide && row->texts[CARD_BRIEF].length ? CARD_BRIEF : CARD_BIG];
		request.detail = text_join(layout, title, ": ", text);
		request.optional = card->count > 1;
	} else if (title.length > 0) {
		request.detail_above = !has_icon && text.length > 0;
		request.main = request.detail_above ? text : title;
		request.detail = request.detail_above ? title : text;
	} else if (has_icon && breaks == 1 && first_break > 0) {
		request.main = text_part(text, 0, first_break);
		request.detail = text_part(text, first_break + 1, text.length);
	}
	return request;
}

/* Joins the icon, the title, the big number and the text into one text. */
static struct fit_request run_in(struct layout_context *layout, struct text title, uint32_t icon,
				 bool flush_left)
{
	const struct card *card = layout->card;
	const struct card_row *row = card->rows[0];
	struct text text = text_join(layout, row->texts[CARD_BIG], " ",
				     card->rows[card->count - 1]->texts[CARD_TEXT]);

	text = text_join(layout, title, ": ", text);
	if (icon && !warns(layout, icon))
		text = text_join(layout, text_of_character(layout, icon), " ", text);
	return (struct fit_request){ row, text, .flush_left = flush_left };
}

/* Places the image or the icon, and leaves the request the rest of its area. */
static void put_illustration(struct layout_context *layout, struct fit_request *request,
			     uint32_t icon, enum style style)
{
	const struct layout_target *target = layout->target;
	const struct card_row *row = request->row;
	int size = min_int(min_int(request->area.height - 4, target->width / 4 - 2), ICON_SIZE_MAX);
	bool alone = request->main.length == 0;

	if (row->image) {
		put_picture(layout, row, icon, 0, alone, &request->area);
	} else if (!icon || (style >= RUN_IN && !warns(layout, icon))) {
		return;
	} else if (target->dots) {
		put_picture(layout, row, icon,
			    style == LARGE_ICON ? size : max_int(size / 2, ICON_SIZE_MIN), alone,
			    &request->area);
		request->flush_left = true;
	} else if (warns(layout, icon) || (layout->alert && style == LARGE_ICON)) {
		put_sides(layout, icon, style == LARGE_ICON ? 2 : 1, &request->area);
	} else if (request->big) {
		put_picture(layout, row, icon, 1, alone, &request->area);
		request->flush_left = true;
	} else {
		request->main =
			text_join(layout, text_of_character(layout, icon), " ", request->main);
	}
}

static bool wants_heading(const struct layout_context *layout, uint32_t icon, enum style style)
{
	const struct card_row *row = layout->card->rows[0];
	bool big = row->texts[CARD_BIG].length > 0;

	if (layout->card->heading.texts[CARD_LABEL].length == 0 ||
	    !target_is_tall(layout->target) || style == RUN_IN)
		return false;
	return row->image || ((big || row->texts[CARD_TEXT].length > 0) &&
			      (!icon || style == PAGED || (big && !layout->alert)));
}

static bool try_style(struct layout_context *layout, enum style style, enum split split)
{
	const struct layout_target *target = layout->target;
	const struct card *card = layout->card;
	const struct card_row *row = card->rows[0];
	uint32_t icon = row->icon ? row->icon : card->heading.icon;

	icon = icon || !layout->alert ? icon : ALERT_ICON;
	layout_restart(layout);

	bool headed = wants_heading(layout, icon, style);
	struct text title = headed ? (struct text){ 0 } : card->heading.texts[CARD_LABEL];
	struct fit_request request = compose(layout, title, icon);
	int top = headed ? heading_height(layout, target->usual_size) : 0;

	if (style >= RUN_IN)
		request = run_in(layout, title, icon, request.flush_left);
	request.area = (struct box){ 0, top, target->width, target->height - top };
	request.split = split;
	if (row->gauge != NO_GAUGE)
		put_gauge(layout, row, &request.area);

	int first = layout->out->count,
	    least = target->usual_size + (style == LARGE_ICON && icon && target->dots);
	put_illustration(layout, &request, icon, style);
	/* Beside an image there may be too little room to read anything. */
	if (request.main.length > 0 &&
	    request.area.width <
		    (row->image ? LINE_DIGITS_MIN * digit_width(layout, (struct font){ 0 }) : 1))
		return false;
	if (style == PAGED)
		fit_pages(layout, request.area, request.main);
	else if (!fit_largest(layout, &request,
			      style == RUN_IN && !target_has_tall_dots(target) ? 0 : least))
		return false;
	if (style != PAGED && layout->out->count > first &&
	    layout->out->items[first].kind == DRAW_ICON)
		centre_with_icon(layout, first, request.area);
	if (headed) {
		struct card plain = { .heading = card->heading };
		struct layout_context heading = { &plain, target, layout->out, layout->page,
						  false };

		plain.heading.icon = 0;
		put_heading(&heading, target->usual_size, true);
	}
	return true;
}

bool arrange_message(struct layout_context *layout)
{
	static const struct {
		enum style style;
		enum split split;
	} ways[] = { { LARGE_ICON, SPLIT_NONE },    { SMALL_ICON, SPLIT_NONE },
		     { LARGE_ICON, SPLIT_AT_MARK }, { SMALL_ICON, SPLIT_AT_MARK },
		     { RUN_IN, SPLIT_AT_MARK },	    { LARGE_ICON, SPLIT_ANYWHERE },
		     { RUN_IN, SPLIT_ANYWHERE },    { PAGED, SPLIT_ANYWHERE } };
	const struct card_row *row = layout->card->rows[0];
	struct font largest = { layout->target->usual_size + layout->target->dots, .bold = false };

	/* One line cannot hold a gauge as well, and a long value would leave it no room. */
	if (!suits(layout->card) ||
	    (row->gauge != NO_GAUGE &&
	     (layout->target->height < 2 ||
	      2 * value_room(layout, largest, row, CARD_VALUE) > layout->target->width)))
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(ways); i++) {
		if (try_style(layout, ways[i].style, ways[i].split))
			return true;
	}
	return false;
}

static bool has_only(const struct card_row *row, enum card_text which)
{
	for (int i = 0; i < CARD_TEXTS; i++) {
		if ((row->texts[i].length > 0) != (i == (int)which))
			return false;
	}
	return !row->icon && !row->symbol && row->gauge == NO_GAUGE && !row->graph && !row->image &&
	       !row->optional;
}

bool arrange_captioned(struct layout_context *layout)
{
	const struct card *card = layout->card;

	if (card->count != 2 || !target_is_tall(layout->target) ||
	    !has_only(card->rows[0], CARD_BIG) || !has_only(card->rows[1], CARD_LABEL))
		return false;

	struct card_row row = *card->rows[0];
	struct card joined = { card->heading, { &row }, .count = 1 };
	struct layout_context inner = *layout;

	row.texts[CARD_TEXT] = card->rows[1]->texts[CARD_LABEL];
	inner.card = &joined;
	if (!arrange_message(&inner))
		return false;
	for (int i = 0; i < layout->out->count; i++)
		layout->out->items[i].row = card->rows[0];
	return layout->out->pages == 1;
}
