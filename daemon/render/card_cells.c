#include "daemon/render/card_cells.h"

#include "common/text.h"
#include "daemon/render/big_digit.h"
#include "daemon/render/charts.h"

/* Draws a number in big digits. A point or colon may stand in the gap after a digit. */
static void draw_figure(const struct canvas *box, const struct draw_item *item,
			const struct layout_target *target)
{
	int64_t x = 1;

	for (size_t i = 0; i < item->text.length; i++) {
		uint32_t character = item->text.chars[i];
		int advance = target->advance(target, item->font, character);

		if (is_digit(character) && digits_are_spaced(target, item->font.size))
			big_digit_draw_bold(box, x, (int)(character - '0'));
		else if (is_digit(character))
			big_digit_draw(box, x, (int)(character - '0'));
		else if (character == ':')
			big_digit_draw(box, x - !advance, BIG_DIGIT_COLON);
		else
			canvas_put(box, x - !advance,
				   character == '+' || character == '-' ? box->rows / 2 : box->rows,
				   cell_of(character));
		x += advance;
	}
}

static void draw_text(const struct canvas *box, const struct draw_item *item,
		      const struct layout_target *target)
{
	int64_t x = 1;

	for (size_t i = 0; i < item->text.length && x <= box->cols; i++) {
		uint32_t character = box->surface->lcdd && item->text.chars[i] == 0xff
					     ? FULL_BLOCK
					     : item->text.chars[i];
		bool wide = target->advance(target, item->font, character) == 2;

		canvas_put(box, x++, 1, cell_of(character | (wide ? TEXT_FIRST_HALF : 0)));
		if (wide)
			canvas_put(box, x++, 1, cell_of(character | TEXT_SECOND_HALF));
	}
}

/* Draws bars in multiples of step dots. Big digits leave glyphs for only every other level. */
static void draw_graph(const struct canvas *box, const struct card_row *row, int step)
{
	int count = row->history ? (int)min64(row->history->count, box->cols) : 0;

	if (count == 0)
		return;

	struct range range = history_range(row->history, count, row->bounds, row->span);
	for (int64_t col = 0; col < box->cols; col++)
		vbar_draw(box, box->cols - col, box->rows,
			  step * range_scale(range, row->history->values[col * count / box->cols],
					     box->rows * CELL_HEIGHT / step));
}

static void draw_image(const struct canvas *box, const struct draw_item *item,
		       const struct layout_target *target)
{
	const struct card_row *row = item->row;
	struct box size = image_size(target, row, item->box.width, item->box.height);
	struct bitmap dots;

	bitmap_shrink(&dots, size.width, size.height, row->image, row->image_width,
		      row->image_height);
	image_draw(box, &(struct widget_spec){ .x = 1,
					       .y = 1,
					       .width = size.width,
					       .height = size.height,
					       .image = &dots });
}

void card_draw_cells(const struct canvas *canvas, const struct draw_list *list,
		     const struct layout_target *target)
{
	int step = 1;

	for (const struct draw_item *item = list->items; item < list->items + list->count; item++) {
		const struct card_row *row = item->row;
		struct canvas box = canvas_window(canvas, item->box.x + 1, item->box.y + 1,
						  item->box.width, item->box.height);

		switch (item->kind) {
		case DRAW_TEXT:
		case DRAW_ICON:
			step += item->font.size > 0 && step == 1;
			if (item->font.size > 0)
				draw_figure(&box, item, target);
			else
				draw_text(&box, item, target);
			break;
		case DRAW_RULE:
			canvas_fill(&box, 1, 1, box.cols, cell_of('-'));
			break;
		case DRAW_GAUGE:
			canvas_fill(&box, 1, 1, box.cols, cell_of(U'·'));
			hbar_draw(&box, 1, 1,
				  gauge_length(item->gauge, item->box.width * CELL_WIDTH));
			break;
		case DRAW_GRAPH:
			draw_graph(&box, row, step);
			break;
		case DRAW_PANEL:
			break;
		case DRAW_IMAGE:
			draw_image(&box, item, target);
			break;
		}
	}
}
