#include "daemon/render/card_dots.h"

#include <math.h>
#include <stdlib.h>

#include "backends/font/icons.h"
#include "backends/font/letter.h"
#include "daemon/render/pen.h"

static void stamp(const struct pen *pen, const struct bitmap *dots, struct box at)
{
	for (int y = 0; y < at.height; y++)
		pen_stamp(pen, at.x, at.y + y, dots->rows[y], at.width, false);
}

static void draw_text(const struct pen *pen, const struct piece *piece, const struct medium *medium,
		      struct unifont *unifont)
{
	struct letter letter;
	int x = 0;

	for (size_t i = 0; i < piece->text.length; i++) {
		int advance = medium->advance(medium, piece->type, piece->text.chars[i]);

		if (x + advance > piece->box.width)
			return;
		letter_draw(&letter, piece->type, piece->text.chars[i], unifont);
		/* An accent on the top line would fall off the glass. */
		stamp(pen, &letter.dots,
		      (struct box){ x + letter.x, (int)max64(letter.y, -pen->y), letter.width,
				    letter.height });
		x += advance;
	}
}

/* Where dots wear out, the bar is of stripes, which move with the picture. */
static void draw_gauge(const struct pen *pen, const struct piece *piece, bool striped)
{
	int width = piece->box.width, height = piece->box.height - (piece->box.height > 6),
	    top = piece->box.height - height;
	int length = gauge_length(piece->row->gauge, width - 2);

	pen_fill(pen, 0, top, width, height, true);
	pen_fill(pen, 1 + length, top + 1, width - 2 - length, height - 2, false);
	for (int x = 2; striped && x < length; x += 3)
		pen_fill(pen, x, top + 1, 1, height - 2, false);
}

/* A line, over a grey area if the bottom means something. Until there is a value for each column,
 * those that there are stretch. */
static void draw_graph(const struct pen *pen, const struct piece *piece, bool burns_in)
{
	const struct history *history = piece->row->history;
	int width = piece->box.width, height = piece->box.height;
	int count = history ? (int)min64(history->count, width) : 0;

	if (count == 0) {
		for (int x = 0; x < width; x += 2)
			pen_fill(pen, x, height - 1, 1, 1, true);
		return;
	}

	struct range range = history_range(history, count, piece->row->bounds, piece->row->span);
	for (int64_t x = 0, before = -1; x < width; x++) {
		double place = (double)(width - 1 - x) * (count - 1) / (double)max64(width - 1, 1);
		int index = (int)place;
		double value =
			history->values[index] +
			(place - index) * ((double)history->values[min64(index + 1, count - 1)] -
					   history->values[index]);

		/* Beside a gap there is nothing to slope towards. */
		value = isnan(value) ? history->values[(int)(place + 0.5)] : value;
		if (isnan(value)) {
			before = -1;
			continue;
		}

		int64_t top = height - range_scale(range, value, height),
			from = before < 0 ? top : before;

		if (!burns_in || top != from || (x + top) % 2 == 0)
			pen_fill(pen, x, min64(top, from + 1), 1, max64(llabs(top - from), 1),
				 true);
		for (int64_t y = top + (x + top) % 2; y < height && !isnan(piece->row->bounds.low);
		     y += 2)
			pen_fill(pen, x, y, 1, 1, true);
		before = top;
	}
}

static void draw_piece(const struct pen *pen, const struct piece *piece,
		       const struct medium *medium, const struct surface *surface)
{
	struct box box = { 0, 0, piece->box.width, piece->box.height };
	struct bitmap picture;

	switch (piece->kind) {
	case PIECE_TEXT:
		draw_text(pen, piece, medium, surface->unifont);
		break;
	case PIECE_ICON:
		if (icon_draw(&picture, piece->text.chars[0], box.width))
			stamp(pen, &picture, box);
		break;
	case PIECE_RULE:
		for (int x = 0; x < box.width; x += 2)
			pen_fill(pen, x, 0, 1, 1, true);
		break;
	case PIECE_GAUGE:
		draw_gauge(pen, piece, surface->burns_in);
		break;
	case PIECE_GRAPH:
		draw_graph(pen, piece, surface->burns_in);
		break;
	case PIECE_IMAGE:
		box = image_size(medium, piece->row, box.width, box.height);
		bitmap_shrink(&picture, box.width, box.height, piece->row->image,
			      piece->row->image_width, piece->row->image_height);
		stamp(pen, &picture, box);
		break;
	}
}

void card_draw_dots(struct raster *dots, const struct pieces *pieces, const struct medium *medium,
		    const struct surface *surface, int shift_x, int shift_y)
{
	for (const struct piece *piece = pieces->list; piece < pieces->list + pieces->count;
	     piece++) {
		struct pen pen = { dots, piece->box.x + shift_x, piece->box.y + shift_y,
				   .right = surface->width, .bottom = surface->height };

		draw_piece(&pen, piece, medium, surface);
	}
}
