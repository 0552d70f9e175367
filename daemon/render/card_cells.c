#include "daemon/render/card_cells.h"

#include "common/text.h"
#include "daemon/render/big_digit.h"
#include "daemon/render/charts.h"

/* A mark that takes no room stands in the gap after a digit. */
static void draw_figure(const struct canvas *box, const struct piece *piece,
			const struct medium *medium)
{
	int64_t x = 1;

	for (size_t i = 0; i < piece->text.length; i++) {
		uint32_t character = piece->text.chars[i];
		int advance = medium->advance(medium, piece->type, character);

		if (is_digit(character))
			big_digit_draw_bold(box, x, (int)(character - '0'));
		else if (character == ':')
			big_digit_draw(box, x - 1, BIG_DIGIT_COLON);
		else
			canvas_put(box, x - !advance, advance ? box->rows / 2 : box->rows,
				   cell_of(character));
		x += advance;
	}
}

static void draw_text(const struct canvas *box, const struct piece *piece,
		      const struct medium *medium, bool lcdd)
{
	int64_t x = 1;

	for (size_t i = 0; i < piece->text.length && x <= box->cols; i++) {
		uint32_t character =
			lcdd && piece->text.chars[i] == 0xff ? FULL_BLOCK : piece->text.chars[i];
		bool wide = medium->advance(medium, piece->type, character) == 2;

		canvas_put(box, x++, 1, cell_of(character | (wide ? TEXT_FIRST_HALF : 0)));
		if (wide)
			canvas_put(box, x++, 1, cell_of(character | TEXT_SECOND_HALF));
	}
}

/* Beside big figures there are glyphs left for only every other level. */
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

static void draw_image(const struct canvas *box, const struct piece *piece,
		       const struct medium *medium)
{
	const struct card_row *row = piece->row;
	struct box size = image_size(medium, row, piece->box.width, piece->box.height);
	struct bitmap dots;

	bitmap_shrink(&dots, size.width, size.height, row->image, row->image_width,
		      row->image_height);
	image_draw(box, &(struct widget_spec){ .x = 1,
					       .y = 1,
					       .width = size.width,
					       .height = size.height,
					       .image = &dots });
}

void card_draw_cells(const struct canvas *canvas, const struct pieces *pieces,
		     const struct medium *medium, bool lcdd)
{
	int step = 1;

	for (const struct piece *piece = pieces->list; piece < pieces->list + pieces->count;
	     piece++) {
		const struct card_row *row = piece->row;
		struct canvas box = canvas_window(canvas, piece->box.x + 1, piece->box.y + 1,
						  piece->box.width, piece->box.height);

		switch (piece->kind) {
		case PIECE_TEXT:
		case PIECE_ICON:
			step += piece->type.face > 0 && step == 1;
			if (piece->type.face > 0)
				draw_figure(&box, piece, medium);
			else
				draw_text(&box, piece, medium, lcdd);
			break;
		case PIECE_RULE:
			canvas_fill(&box, 1, 1, box.cols, cell_of('-'));
			break;
		case PIECE_GAUGE:
			canvas_fill(&box, 1, 1, box.cols, cell_of(U'·'));
			hbar_draw(&box, 1, 1,
				  gauge_length(row->gauge, piece->box.width * CELL_WIDTH));
			break;
		case PIECE_GRAPH:
			draw_graph(&box, row, step);
			break;
		case PIECE_IMAGE:
			draw_image(&box, piece, medium);
			break;
		}
	}
}
