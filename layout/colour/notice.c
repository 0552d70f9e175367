/* A message or an alert on a colour screen. */
#include <stdio.h>

#include "layout/colour/arrangements.h"
#include "layout/colour/margins.h"
#include "layout/flow.h"
#include "layout/values.h"
#include "layout/wrap.h"

#define LINES_MAX 40
#define GAUGE_VALUE_MAX 8

struct notice {
	const struct card_row *row;
	struct text main, detail;
	bool big; /* The main text is the row's big figure. */
	uint32_t icon;
	enum tone accent, ink, dim;
	bool flush_left;
	bool signed_apart; /* The picture does not show the state, so a sign stands in the corner.
			    */
	struct box area;
};

/* How a notice's texts fall at one size of type. */
struct block {
	struct font main, detail;
	int width, height;
};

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

static int pitch_of(struct font font)
{
	return font.size * 8 / 5;
}

static int detail_gap(const struct block *block)
{
	return min_int(block->main.size / 2, block->detail.size * 6 / 5);
}

/* Adds the text's lines to the block. Returns false if they do not fit into the area. */
static bool add_lines(const struct layout_context *layout, struct block *block, struct font font,
		      struct text rest, struct box area, enum split allowed)
{
	enum split split = SPLIT_NONE;
	struct text line;

	for (int lines = 0; wrap_line(layout, font, area.width, &rest, &line, &split); lines++) {
		block->height += block->height == 0 && lines == 0 ? font.size
				 : lines			  ? pitch_of(font)
								  : font.size + detail_gap(block);
		block->width = max_int(block->width, text_width(layout, font, line));
		if (split > allowed || lines == LINES_MAX || block->width > area.width ||
		    block->height + font.size / 4 > area.height)
			return false;
	}
	return true;
}

static bool find_block(const struct layout_context *layout, const struct style *style,
		       const struct notice *notice, struct box area, enum split allowed,
		       struct block *block)
{
	int largest = notice->big ? min_int(area.height * (notice->detail.length ? 5 : 6) / 10,
					    layout->target->size_count - 1)
				  : style->base * (notice->detail.length ? 8 : 7) / 3;

	for (int cap = largest; cap >= style->least; cap = smaller_cap(cap)) {
		int detail = (int)clamp64(notice->big ? cap / 4 : cap * 3 / 5,
					  min_int(style->base * 4 / 5, cap),
					  style->base * INT64_C(3) / 2);

		*block = (struct block){ layout->alert && notice->detail.length ? heavy_font(cap)
										: medium_font(cap),
					 regular_font(detail), 0, 0 };
		if (notice->big) {
			block->width = figure_room(layout, cap, notice->row);
			block->height = cap;
		}
		/* A few words look better on one line than in the largest type. */
		if (!notice->big && cap > style->base * 5 / 4 &&
		    text_width(layout, block->main, notice->main) >
			    area.width * (1 + (int)notice->main.length / 18))
			continue;
		if ((notice->big ? block->width <= area.width
				 : add_lines(layout, block, block->main, notice->main, area,
					     allowed)) &&
		    add_lines(layout, block, block->detail, notice->detail, area, allowed))
			return true;
	}
	return false;
}

/* Returns the baseline of the last line. */
static int put_lines(struct layout_context *layout, const struct notice *notice, struct font font,
		     enum tone tone, struct text rest, struct box area, int y)
{
	enum split split = SPLIT_NONE;
	struct text line;

	for (; wrap_line(layout, font, area.width, &rest, &line, &split); y += pitch_of(font))
		put_tinted(layout, font, tone,
			   notice->flush_left
				   ? area.x
				   : area.x + (area.width - text_width(layout, font, line)) / 2,
			   y, line);
	return y - pitch_of(font) + font.size;
}

/* The lines wrap at the area's width, and the block starts at the area's top. */
static void put_block(struct layout_context *layout, const struct notice *notice,
		      const struct block *block, struct box area)
{
	int y = area.y + block->main.size;

	if (notice->big) {
		int first = layout->out->count;

		put_figure(layout, block->main.size,
			   notice->flush_left
				   ? area.x
				   : area.x + (area.width - figure_width(layout, block->main.size,
									 notice->main)) /
						      2,
			   area.y, notice->main);
		tint_from(layout, first,
			  layout->alert ? notice->ink
					: unless_trouble(notice->row->state, TONE_INK));
		tint_from(layout, first + 1, notice->dim);
	} else if (notice->main.length > 0) {
		y = put_lines(layout, notice, block->main, notice->ink, notice->main, area, area.y);
	}
	put_lines(layout, notice, block->detail, notice->dim, notice->detail, area,
		  notice->main.length ? y + detail_gap(block) : area.y);
}

static void put_picture(struct layout_context *layout, const struct notice *notice, struct box box)
{
	struct draw_item *item =
		put_item(layout, notice->row->image ? DRAW_IMAGE : DRAW_ICON, box, notice->row);

	item->text = text_of_character(layout, notice->icon);
	item->tone = notice->row->image ? notice->ink : notice->accent;
}

static bool is_wide(const struct layout_target *target)
{
	return target->width * 4 > target->height * 5;
}

/* A colour image keeps its proportions, and may take three fifths of the area. */
static struct box colour_image_size(const struct colour_image *image, struct box area, bool beside,
				    int percent)
{
	int *side = beside ? &area.width : &area.height;

	*side = max_int(*side * 3 * percent / 500, 1);
	return rgba_fit(image->rgba, area);
}

/* A picture stands beside the text on a wide screen, and above it on any other. percent is its
 * share of the largest size. */
static bool try_fitting(struct layout_context *layout, const struct style *style,
			struct notice notice, int percent, enum split allowed)
{
	struct box area = notice.area, text = area;
	bool pictured = notice.icon || notice.row->image, beside = is_wide(layout->target),
	     alone = notice.main.length + notice.detail.length == 0;
	int most = beside ? min_int(area.height * 4 / 5, area.width / 4)
			  : min_int(area.height * 2 / 5, area.width / 2),
	    size = !pictured ? 0 : (notice.row->image ? most * 3 / 2 : most) * percent / 200 * 2,
	    step = size + size / 4;
	struct block block;

	if (alone) {
		size = min_int(area.width, area.height) * 2 / 5 * 2;
		if (pictured)
			put_picture(layout, &notice,
				    notice.row->image ? area
						      : box_inset(area, (area.width - size) / 2,
								  (area.height - size) / 2));
		return true;
	}
	size = min_int(size, area.height);

	struct box picture = { 0, 0, size, size };
	if (notice.row->colour_image) {
		picture = colour_image_size(notice.row->colour_image, area, beside, percent);
		step = (beside ? picture.width : picture.height) + style->base;
	}
	*(beside ? &text.width : &text.height) -= step;
	if (!find_block(layout, style, &notice, text, allowed, &block))
		return false;
	notice.flush_left |= pictured && beside;
	if (beside) {
		/* The picture's place does not follow the text's width closely, so a figure moves
		 * nothing. */
		int indent = notice.flush_left
				     ? (text.width - block.width) / 2 / style->base * style->base
				     : 0;

		text.x += indent + step;
		text.y += (area.height - block.height) / 2;
		picture.x = area.x + indent;
		picture.y = area.y + (area.height - picture.height) / 2;
	} else {
		picture.x = area.x + (area.width - picture.width) / 2;
		picture.y = area.y + (text.height - block.height) / 2;
		text.y = picture.y + step;
	}
	if (pictured)
		put_picture(layout, &notice, picture);
	put_block(layout, &notice, &block, text);
	return true;
}

static void put_pages(struct layout_context *layout, const struct style *style,
		      const struct notice *notice)
{
	struct font font = regular_font(max_int(style->base * 4 / 5, style->least));
	struct text all =
		text_join(layout, notice->main, notice->big ? "\n" : ": ", notice->detail);

	if (notice->icon)
		all = text_join(layout, text_of_character(layout, notice->icon), " ", all);

	int per_page = (int)clamp64((notice->area.height + font.size / 3) / pitch_of(font), 1,
				    LINES_MAX),
	    lines = 0;
	enum split split = SPLIT_NONE;
	struct text rest = all, line;

	while (wrap_line(layout, font, notice->area.width, &rest, &line, &split))
		lines++;
	layout->out->pages = (int)max64(divide_up(lines, per_page), 1);
	lines = -(layout->page % layout->out->pages) * per_page;
	for (rest = all;
	     lines < per_page && wrap_line(layout, font, notice->area.width, &rest, &line, &split);
	     lines++) {
		if (lines >= 0)
			put_tinted_line(layout, font, notice->ink,
					(struct box){ notice->area.x,
						      notice->area.y + lines * pitch_of(font),
						      notice->area.width, 0 },
					line);
	}
}

/* Places the gauge at the bottom of the area, with its value unless the heading has that. */
static void put_gauge(struct layout_context *layout, const struct style *style,
		      struct notice *notice, bool with_value)
{
	struct font font = medium_font(style->base);
	struct box *area = &notice->area,
		   bar = { area->x, box_bottom(*area) - style->base, area->width, style->base };

	if (with_value && notice->row->texts[CARD_VALUE].length > 0) {
		put_tinted_before(layout, font, notice->ink, box_right(bar), bar.y,
				  notice->row->texts[CARD_VALUE]);
		bar.width -= text_room(layout, font, notice->row, CARD_VALUE) + style->gap;
	}
	put_bar(layout, bar, notice->accent, notice->row->gauge);
	area->height -= style->base + style->gap;
}

/* Beside an icon the title is the main text. Without one, the title stands in the heading. */
static struct notice compose(const struct layout_context *layout, struct card_row *heading)
{
	const struct card *card = layout->card;
	const struct card_row *row = card->rows[0];
	struct text text = card->count > 1 ? caption_of(card->rows[1]) : row->texts[CARD_TEXT];
	struct notice notice = { .row = row,
				 .main = text,
				 .big = has_text(row, CARD_BIG),
				 .icon = row->icon ? row->icon : heading->icon,
				 .accent = row->state ? row->state : accent_of(row, 0),
				 .ink = TONE_INK,
				 .dim = TONE_DIM };
	size_t breaks = 0, first_break = 0;

	for (size_t i = 0; i < text.length; i++) {
		if (text.chars[i] == '\n' && breaks++ == 0)
			first_break = i;
	}
	notice.flush_left = breaks > 1;
	heading->icon = 0;
	bool shows_state = !notice.icon || notice.icon == U'✓' || is_sign(notice.icon);
	notice.signed_apart = row->state && (row->image || !shows_state);
	if (shows_state && !is_sign(notice.icon) && (row->state || (layout->alert && !notice.icon)))
		notice.icon = layout->alert || tone_is_trouble(row->state) ? ALERT_ICON : U'✓';
	if (layout->alert)
		notice.accent = notice.ink = notice.dim = TONE_ALERT_INK;
	if (notice.big) {
		notice.main = row->texts[CARD_BIG];
		notice.detail = text;
	} else if (heading->texts[CARD_LABEL].length > 0 && notice.icon && !row->image) {
		notice.main = heading->texts[CARD_LABEL];
		notice.detail = text;
		heading->texts[CARD_LABEL].length = 0;
	} else if (notice.icon && breaks == 1 && first_break > 0) {
		notice.main = text_part(text, 0, first_break);
		notice.detail = text_part(text, first_break + 1, text.length);
	}
	return notice;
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
	static const struct {
		int percent;
		enum split split;
	} ways[] = { { 100, SPLIT_NONE },
		     { 60, SPLIT_NONE },
		     { 60, SPLIT_AT_MARK },
		     { 60, SPLIT_ANYWHERE } };
	const struct card *card = layout->card;
	struct card_row heading = card->heading;

	if (!suits(card))
		return false;

	struct notice notice = compose(layout, &heading);
	const struct card_row *row = notice.row;
	if (layout->alert && heading.texts[CARD_LABEL].length == 0 &&
	    (style->tiled || card->alert.count > 1))
		heading.texts[CARD_LABEL] = text_of_ascii(layout, "Alert");

	/* The red panel is an alert's sign. */
	if (layout->alert) {
		heading.state = NO_TONE;
		heading.colour = TONE_CRITICAL;
	}

	bool headed = has_text(&heading, CARD_LABEL) || has_text(&heading, CARD_VALUE) ||
		      heading.state,
	     takes_value = headed && heading.texts[CARD_VALUE].length == 0 && !layout->alert;
	notice.area = put_surround(layout, style, headed,
				   row->image && row->gauge == NO_GAUGE && !layout->alert &&
					   !row->state && notice.main.length == 0);
	if (row->gauge != NO_GAUGE)
		put_gauge(layout, style, &notice, !takes_value);
	if (notice.signed_apart) {
		notice.area = box_inset(notice.area, sign_room(style->base), 0);
		put_sign(layout, row->state, box_right(notice.area), notice.area.y + 1,
			 style->base);
	}
	if (takes_value) {
		heading.texts[CARD_VALUE] = row->texts[CARD_VALUE];
		heading.widest[CARD_VALUE] = row->widest[CARD_VALUE];
	}

	size_t way = 0;
	while (way < ARRAY_SIZE(ways) &&
	       !try_fitting(layout, style, notice, ways[way].percent, ways[way].split))
		way++;
	if (way == ARRAY_SIZE(ways))
		put_pages(layout, style, &notice);

	int first = layout->out->count;
	if (!style->tiled && !heading.colour)
		heading.colour = notice.accent;
	if (headed)
		put_colour_heading(layout, style, &heading);
	if (layout->alert && !style->tiled)
		tint_from(layout, first, TONE_ALERT_INK);
	return true;
}
