#include "layout/colour/notice_body.h"

#include "layout/values.h"
#include "layout/wrap.h"

#define LINES_MAX 40
/* The type is kept small enough for lines of about this many characters. */
#define LINE_CHARS 18

/* How a notice's texts fall at one size of type. */
struct block {
	struct font main, detail;
	int width, height;
};

/* One attempt to fit a notice. */
struct attempt {
	int picture_percent; /* of the picture's largest size */
	enum split split;    /* the worst way in which a word may be split */
};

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
	int step = font.size + (block->height ? detail_gap(block) : 0);
	enum split split = SPLIT_NONE;
	struct text line;

	for (int lines = 0; wrap_line(layout, font, area.width, &rest, &line, &split); lines++) {
		block->height += lines ? pitch_of(font) : step;
		block->width = max_int(block->width, text_width(layout, font, line));
		if (split > allowed || lines == LINES_MAX || block->width > area.width ||
		    block->height + font.size / 4 > area.height)
			return false;
	}
	return true;
}

/* The detail's type follows the main type, but shrinks a little to keep a caption on one line. */
static struct font detail_font(const struct layout_context *layout, const struct style *style,
			       const struct notice *notice, int main_cap, int width)
{
	int least = min_int(style->base * 4 / 5, main_cap);
	int cap = min_int(notice->big ? main_cap / 4 : main_cap * 3 / 5, style->base * 3 / 2);

	while (notice->big && cap > least &&
	       text_width(layout, regular_font(cap), notice->detail) > width)
		cap = smaller_cap(cap);
	return regular_font(max_int(cap, least));
}

/* Measures the texts in the block's fonts. Returns false if they do not fit. */
static bool measure_block(const struct layout_context *layout, const struct style *style,
			  const struct notice *notice, struct box area, enum split allowed,
			  struct block *block)
{
	int cap = block->main.size, good_lines = 1 + (int)notice->main.length / LINE_CHARS;

	if (notice->big) {
		block->width = figure_room(layout, cap, notice->row);
		block->height = cap;
		if (block->width > area.width)
			return false;
	} else {
		/* A few words look better on one line than in the largest type. */
		if (cap > style->base * 5 / 4 &&
		    text_width(layout, block->main, notice->main) > area.width * good_lines)
			return false;
		if (!add_lines(layout, block, block->main, notice->main, area, allowed))
			return false;
	}
	return add_lines(layout, block, block->detail, notice->detail, area, allowed);
}

static bool find_block(const struct layout_context *layout, const struct style *style,
		       const struct notice *notice, struct box area, enum split allowed,
		       struct block *block)
{
	bool detailed = notice->detail.length > 0;
	int largest = notice->big ? area.height * (detailed ? 5 : 6) / 10
				  : style->base * (detailed ? 8 : 7) / 3;

	for (int cap = min_int(largest, layout->target->size_count - 1); cap >= style->least;
	     cap = smaller_cap(cap)) {
		*block = (struct block){
			.main = layout->alert && detailed ? heavy_font(cap) : medium_font(cap),
			.detail = detail_font(layout, style, notice, cap, area.width),
		};
		if (measure_block(layout, style, notice, area, allowed, block))
			return true;
	}
	return false;
}

static int left_of(const struct notice *notice, struct box area, int width)
{
	return notice->flush_left ? area.x : area.x + (area.width - width) / 2;
}

/* Starts at the area's top. Returns the baseline of the last line. */
static int put_lines(struct layout_context *layout, const struct notice *notice, struct font font,
		     enum tone tone, struct text rest, struct box area)
{
	enum split split = SPLIT_NONE;
	struct text line;

	for (; wrap_line(layout, font, area.width, &rest, &line, &split); area.y += pitch_of(font))
		put_tinted(layout, font, tone,
			   left_of(notice, area, text_width(layout, font, line)), area.y, line);
	return area.y - pitch_of(font) + font.size;
}

/* The lines wrap at the area's width, and the block starts at the area's top. */
static void put_block(struct layout_context *layout, const struct notice *notice,
		      const struct block *block, struct box area)
{
	int cap = block->main.size, first = layout->out->count;

	if (notice->big) {
		put_figure(layout, cap,
			   left_of(notice, area, figure_width(layout, cap, notice->main)), area.y,
			   notice->main);
		tint_from(layout, first,
			  layout->alert ? notice->ink
					: unless_trouble(notice->row->state, TONE_INK));
		tint_from(layout, first + 1, notice->dim);
		area.y += cap + detail_gap(block);
	} else if (notice->main.length > 0) {
		area.y = put_lines(layout, notice, block->main, notice->ink, notice->main, area) +
			 detail_gap(block);
	}
	put_lines(layout, notice, block->detail, notice->dim, notice->detail, area);
}

static void put_picture(struct layout_context *layout, const struct notice *notice, struct box box)
{
	if (!notice->icon && !notice->row->image)
		return;

	struct draw_item *item =
		put_item(layout, notice->row->image ? DRAW_IMAGE : DRAW_ICON, box, notice->row);
	item->text = text_of_character(layout, notice->icon);
	item->tone = notice->row->image ? notice->ink : notice->accent;
}

/* A picture stands beside the text on a wide screen, and above it on any other. */
static bool is_wide(const struct layout_target *target)
{
	return target->width * 4 > target->height * 5;
}

/* Returns the size of the notice's picture, which is empty if it has none. A colour image keeps its
 * proportions, and may take three fifths of the area. Other pictures get a square. */
static struct box picture_size(const struct notice *notice, struct box area, bool beside,
			       int percent)
{
	const struct card_row *row = notice->row;
	int side = beside ? min_int(area.height * 4 / 5, area.width / 4)
			  : min_int(area.height * 2 / 5, area.width / 2);

	if (row->colour_image) {
		int *shared = beside ? &area.width : &area.height;

		*shared = max_int(*shared * 3 * percent / 500, 1);
		return rgba_fit(row->colour_image->rgba, area);
	}
	if (row->image)
		side = side * 3 / 2;
	else if (!notice->icon)
		side = 0;
	side = min_int(side * percent / 200 * 2, area.height);
	return (struct box){ 0, 0, side, side };
}

static bool try_fitting(struct layout_context *layout, const struct style *style,
			struct notice notice, struct box area, struct attempt attempt)
{
	bool beside = is_wide(layout->target);
	struct box picture = picture_size(&notice, area, beside, attempt.picture_percent);
	int gap = notice.row->colour_image ? style->base : picture.width / 4;
	int step = (beside ? picture.width : picture.height) + gap;
	struct box text = area;
	struct block block;

	*(beside ? &text.width : &text.height) -= step;
	if (!find_block(layout, style, &notice, text, attempt.split, &block))
		return false;
	if (beside) {
		notice.flush_left |= !box_is_empty(picture);

		/* The indent moves in coarse steps, so that a new word seldom moves the picture. */
		int indent = (text.width - block.width) / 2 / style->base * style->base;
		picture.x = area.x + (notice.flush_left ? indent : 0);
		picture.y = area.y + (area.height - picture.height) / 2;
		text.x = picture.x + step;
		text.y += (area.height - block.height) / 2;
	} else {
		picture.x = area.x + (area.width - picture.width) / 2;
		picture.y = area.y + (text.height - block.height) / 2;
		text.y = picture.y + step;
	}
	put_picture(layout, &notice, picture);
	put_block(layout, &notice, &block, text);
	return true;
}

static void put_pages(struct layout_context *layout, const struct style *style,
		      const struct notice *notice, struct box area)
{
	struct font font = regular_font(max_int(style->base * 4 / 5, style->least));
	struct text all =
		text_join(layout, notice->main, notice->big ? "\n" : ": ", notice->detail);
	int per_page = (int)clamp64((area.height + font.size / 3) / pitch_of(font), 1, LINES_MAX);
	int lines = 0;
	enum split split = SPLIT_NONE;
	struct text line;

	if (notice->icon)
		all = text_join(layout, text_of_character(layout, notice->icon), " ", all);
	for (struct text rest = all; wrap_line(layout, font, area.width, &rest, &line, &split);)
		lines++;
	layout->out->pages = (int)max64(divide_up(lines, per_page), 1);
	for (int i = -(layout->page % layout->out->pages) * per_page;
	     i < per_page && wrap_line(layout, font, area.width, &all, &line, &split); i++) {
		if (i >= 0)
			put_tinted_line(
				layout, font, notice->ink,
				(struct box){ area.x, area.y + i * pitch_of(font), area.width, 0 },
				line);
	}
}

void notice_put_body(struct layout_context *layout, const struct style *style,
		     const struct notice *notice, struct box area)
{
	static const struct attempt attempts[] = {
		{ 100, SPLIT_NONE },
		{ 60, SPLIT_NONE },
		{ 60, SPLIT_AT_MARK },
		{ 60, SPLIT_ANYWHERE },
	};

	if (notice->main.length + notice->detail.length == 0) {
		int side = min_int(area.width, area.height) * 2 / 5 * 2;
		struct box square = { area.x + (area.width - side) / 2,
				      area.y + (area.height - side) / 2, side, side };

		put_picture(layout, notice, notice->row->image ? area : square);
		return;
	}
	for (size_t i = 0; i < ARRAY_SIZE(attempts); i++) {
		if (try_fitting(layout, style, *notice, area, attempts[i]))
			return;
	}
	put_pages(layout, style, notice, area);
}
