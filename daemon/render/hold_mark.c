#include "daemon/render/hold_mark.h"

#include <limits.h>

#include "common/bitmap.h"

/* On dots, the mark is two bars in a square with a clear margin of one dot. */
#define BAR_WIDTH 2
#define MARK_SIZE 5
#define BOX_SIZE (MARK_SIZE + 2)
#define SHIFT_POSITIONS 3

/* What the reader loses if the mark takes a cell, from least to most. */
enum loss {
	LOSS_NONE,
	LOSS_SPACE,  /* one of two blanks between words */
	LOSS_FILLER, /* a piece of a rule, of a title's blocks or of a gauge */
	LOSS_GAP,    /* the blank between two words */
	LOSS_CHARACTER,
};

static enum loss loss_at(const struct frame *frame, int col, int row)
{
	const struct cell *cells = frame->cells[row];
	uint32_t label = cell_label(cells[col]);
	bool last = col == frame->cols - 1;
	int like_neighbours = (col == 0 || cell_label(cells[col - 1]) == label) +
			      (last || cell_label(cells[col + 1]) == label);

	if (label == ' ' && (last || like_neighbours == 2))
		return LOSS_NONE;
	if (label == ' ')
		return like_neighbours ? LOSS_SPACE : LOSS_GAP;
	if (like_neighbours == 2 && (label == FULL_BLOCK || label == '-' || label == U'·'))
		return LOSS_FILLER;
	return LOSS_CHARACTER;
}

static void draw_in_cell(const struct canvas *cells)
{
	const struct frame *frame = cells->frame;
	int best_col = frame->cols - 1, best_row = 0;

	for (int col = frame->cols - 1; col >= 0; col--) {
		for (int row = 0; row < frame->rows; row++) {
			if (loss_at(frame, col, row) < loss_at(frame, best_col, best_row)) {
				best_col = col;
				best_row = row;
			}
		}
	}
	canvas_put(cells, best_col + 1, best_row + 1, cell_of(HOLD_MARK));
}

struct place {
	int x, y;
	int hidden;   /* the dots of the box that differ from its background */
	bool inverse; /* The background is on, as in a title's bar. */
};

/* Replaces *best if the box at (x, y) hides less. */
static void try_place(const struct raster *dots, int x, int y, struct place *best)
{
	int on = 0;

	if (best->hidden == 0)
		return;
	for (int i = 0; i < BOX_SIZE * BOX_SIZE; i++)
		on += bitmap_dot(dots, x + i % BOX_SIZE, y + i / BOX_SIZE);

	int off = BOX_SIZE * BOX_SIZE - on;
	if (min64(on, off) < best->hidden)
		*best = (struct place){ x, y, (int)min64(on, off), on > off };
}

static void draw_in_dots(struct raster *dots, const struct surface *surface, int64_t now_ns)
{
	int shift = surface->shift_ns ? (int)(now_ns / surface->shift_ns % SHIFT_POSITIONS) : 0;
	int right = surface->width - BOX_SIZE - shift, bottom = surface->height - BOX_SIZE;
	struct place best = { right, 0, INT_MAX, false };

	/* The corners come first, because a mark there need not move when the text changes. */
	for (int corner = 0; corner < 4; corner++)
		try_place(dots, corner < 2 ? right : shift, corner % 2 * bottom, &best);
	for (int y = 0; y < bottom; y++)
		try_place(dots, right, y, &best);
	for (int x = right; x > shift; x--) {
		try_place(dots, x, 0, &best);
		try_place(dots, x, bottom, &best);
	}
	for (int y = 0; y < bottom; y++)
		try_place(dots, shift, y, &best);

	const struct viewport box = { dots, best.x, best.y, .right = surface->width,
				      .bottom = surface->height };
	viewport_fill(&box, 0, 0, BOX_SIZE, BOX_SIZE, best.inverse);
	viewport_fill(&box, 1, 1, BAR_WIDTH, MARK_SIZE, !best.inverse);
	viewport_fill(&box, 1 + MARK_SIZE - BAR_WIDTH, 1, BAR_WIDTH, MARK_SIZE, !best.inverse);
}

void hold_mark_draw(const struct canvas *whole, int64_t now_ns)
{
	struct canvas cells = canvas_cells_only(whole);

	draw_in_cell(&cells);
	if (canvas_has_dots(whole))
		draw_in_dots(&whole->frame->dots, whole->surface, now_ns);
}
