#include "layout/fit.h"

#include "layout/values.h"

/* From this font size on, the main text is bold. */
#define BOLD_FONT_SIZE 3
#define DETAIL_FONT_SIZE_MAX 3
/* Each page holds at least one character, either of the card or of the separators between texts. */
#define PAGES_MAX (CARD_CHARS_MAX + 8)

struct block {
	int lines, width, height;
	enum split broken;
};

static int text_pitch(const struct layout_context *layout, struct font font)
{
	const struct font_size *size = font_metrics(layout, font);

	return size->cap + size->descent + size->leading;
}

/* Measures the text when wrapped to the box's width, but stops once it is taller than the box. */
static struct block measure(const struct layout_context *layout, struct font font, struct text rest,
			    struct box box)
{
	struct block block = { 0 };
	struct text line;

	while (block.height <= box.height &&
	       wrap_line(layout, font, box.width, &rest, &line, &block.broken)) {
		block.height = block.lines++ * text_pitch(layout, font) +
			       font_metrics(layout, font)->cap +
			       font_metrics(layout, font)->descent;
		block.width = max_int(block.width, text_width(layout, font, line));
	}
	return block;
}

/* Narrows the box as far as the number of lines allows, which makes them about equally long. */
static struct block balance(const struct layout_context *layout, struct font font, struct text text,
			    struct box *box)
{
	struct block block = measure(layout, font, text, *box);

	for (struct box trial = *box; block.lines > 1 && layout->target->dots;) {
		trial.width = block.width - 1;

		struct block narrower = measure(layout, font, text, trial);
		if (narrower.lines > block.lines || narrower.broken > block.broken ||
		    narrower.width >= block.width)
			break;
		block = narrower;
	}
	box->width = block.width;
	return block;
}

static void put_block(struct layout_context *layout, struct font font, struct text rest,
		      struct box box, int left, int width, bool flush_left)
{
	struct text line;
	enum split broken = SPLIT_NONE;

	for (int y = box.y; y + font_metrics(layout, font)->cap <= box.y + box.height &&
			    wrap_line(layout, font, box.width, &rest, &line, &broken);
	     y += text_pitch(layout, font))
		put_text(layout, font,
			 left + (flush_left ? 0 : (width - text_width(layout, font, line)) / 2), y,
			 line);
}

static struct block measure_main(const struct layout_context *layout,
				 const struct fit_request *request, struct font font,
				 struct box *box)
{
	if (!request->big)
		return balance(layout, font, request->main, box);

	/* A big number keeps the room that it has needed before, but its brief form does not. */
	int width = request->main.chars == request->row->texts[CARD_BIG].chars
			    ? figure_room(layout, font.size, request->row)
			    : figure_width(layout, font.size, request->main);
	return (struct block){ 1, width, font_metrics(layout, font)->cap,
			       width == 0 || width > box->width ? SPLIT_FIGURE : SPLIT_NONE };
}

static int figure_indent(const struct fit_request *request, int room, int width, bool before_detail)
{
	if (before_detail)
		return room - width;
	return request->flush_left ? 0 : (room - width) / 2;
}

/* Returns the gap between the main text and the detail. */
static int gap_before(const struct layout_context *layout, const struct fit_request *request,
		      struct font small, bool beside)
{
	if (beside)
		return 2 * gap_width(layout, small) - !layout->target->dots;
	return layout->target->dots ? font_metrics(layout, small)->leading + (request->big ? 4 : 1)
				    : 0;
}

/* Places the main text with the detail below or beside it. Returns false if they do not fit. */
static bool try_sizes(struct layout_context *layout, const struct fit_request *request,
		      struct font font, struct font small, struct text detail, bool beside)
{
	struct box area = request->area, first = area, second = area;
	struct block main = measure_main(layout, request, font, &first);
	int gap = detail.length > 0 ? gap_before(layout, request, small, beside) : 0;

	second.width -= beside ? main.width + gap : 0;
	/* A large headline is no use if it has to be split or wrapped. */
	if (main.broken > request->split || (main.broken && font.size > BOLD_FONT_SIZE) ||
	    (main.lines > 1 && detail.length > 0 && font.size > BOLD_FONT_SIZE) ||
	    main.height > area.height || (detail.length > 0 && second.width <= 0))
		return false;

	struct block rest = balance(layout, small, detail, &second);
	int height = beside ? max_int(main.height, rest.height) : main.height + gap + rest.height;
	int width = beside ? main.width + gap + rest.width : max_int(main.width, rest.width);
	if (rest.broken > request->split || height > area.height || width > area.width)
		return false;

	/* Descenders are few, so the capitals are what has to look centred. */
	int descent = request->big && (beside || !rest.lines)
			      ? 0
			      : font_metrics(layout, rest.lines ? small : font)->descent;
	int left = area.x + (area.width - width) / 2,
	    top = area.y + min_int((area.height - height + descent) / 2, area.height - height);

	first.y = beside ? top + (height - main.height) / 2 : top;
	second.y = beside ? top + (height - rest.height + 1) / 2 : top + main.height + gap;
	if (request->detail_above && !beside) {
		second.y = top;
		first.y = top + rest.height + gap;
	}
	if (request->big)
		put_figure(layout, font.size,
			   left + figure_indent(request, beside ? main.width : width,
						figure_width(layout, font.size, request->main),
						beside),
			   first.y, request->main);
	else
		put_block(layout, font, request->main, first, left, width, request->flush_left);
	put_block(layout, small, detail, second, beside ? left + main.width + gap : left, width,
		  beside || request->flush_left);
	return true;
}

static bool try_size(struct layout_context *layout, const struct fit_request *request, int size,
		     int least)
{
	struct font font = { size, .bold = size >= BOLD_FONT_SIZE || request->detail.length > 0 };
	int largest = min_int(min_int(max_int(size - 2, least), DETAIL_FONT_SIZE_MAX),
			      layout->target->text_sizes - 1);

	for (int small = largest; small >= least; small--) {
		for (int beside = 0; beside <= request->big; beside++) {
			if (try_sizes(layout, request, font, (struct font){ small, .bold = false },
				      request->detail, beside))
				return true;
		}
	}
	for (int beside = 0; beside <= request->big && request->optional; beside++) {
		if (try_sizes(layout, request, font, (struct font){ least, .bold = false },
			      request->least_detail, beside))
			return true;
	}
	return false;
}

bool fit_largest(struct layout_context *layout, const struct fit_request *request, int least)
{
	const struct layout_target *target = layout->target;

	for (int size = (request->big ? target->size_count : target->text_sizes) - 1; size >= least;
	     size--) {
		if (try_size(layout, request, size, min_int(least, target->usual_size)))
			return true;
	}
	return false;
}

/* Wraps one line, or returns false at the end. Sets *more if the line needs an ellipsis. */
static bool next_line(struct layout_context *layout, struct font font, int width, bool ends_page,
		      struct text *rest, struct text *line, bool *more)
{
	struct text before = *rest;
	enum split worst = SPLIT_NONE;

	if (!wrap_line(layout, font, width, rest, line, &worst))
		return false;
	width -= advance_of(layout, font, U'…');
	*more = ends_page && rest->length > 0 && width > 0;
	if (*more) {
		*rest = before;
		wrap_line(layout, font, width, rest, line, &worst);
	}
	return true;
}

void fit_pages(struct layout_context *layout, struct box area, struct text text)
{
	struct font font = { layout->target->usual_size, .bold = false };
	int per_page = max_int(count_lines(layout, font, area.height), 1), pages = 0;
	uint16_t starts[PAGES_MAX];
	struct text rest = text, line;
	bool more;

	do {
		starts[pages++] = (uint16_t)(text.length - rest.length);
		for (int i = 0; i < per_page; i++)
			next_line(layout, font, area.width, i == per_page - 1, &rest, &line, &more);
	} while (rest.length > 0 && pages < PAGES_MAX);
	layout->out->pages = pages;
	rest = text.length ? text_part(text, starts[layout->page % pages], text.length) : text;
	for (int i = 0; i < per_page &&
			next_line(layout, font, area.width, i == per_page - 1, &rest, &line, &more);
	     i++)
		put_text(layout, font, area.x, spread_line(layout, font, area, i, per_page).y,
			 more ? text_join(layout, line, "", text_of_character(layout, U'…'))
			      : line);
}
