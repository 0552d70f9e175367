#include "daemon/render/tall_text.h"

#define READABLE_HEIGHT 12

static bool is_wide(struct cell cell)
{
	return cell.kind == CELL_TEXT && (cell.value & TEXT_HALVES);
}

static bool is_empty(const struct canvas *whole, int col, int row)
{
	struct viewport viewport = canvas_viewport(whole, col + 1, row + 1);

	for (int y = 0; y < viewport.cell_height; y++) {
		for (int x = 0; x < viewport.cell_width; x++) {
			if (bitmap_dot(viewport.dots, (int)viewport.x + x, (int)viewport.y + y))
				return false;
		}
	}
	return true;
}

/* Grows all of the row's wide characters into the other row, or none if any is blocked. */
static bool grow_into(const struct canvas *whole, int row, int other)
{
	const struct cell *cells = whole->frame->cells[row];
	int cols = whole->frame->cols;

	if (other < 0 || other >= whole->frame->rows)
		return false;
	for (int col = 0; col < cols; col++) {
		if (is_wide(cells[col]) && !is_empty(whole, col, other))
			return false;
	}
	for (int col = 0; col < cols; col++) {
		struct viewport viewport =
			canvas_viewport(whole, col + 1, (other < row ? other : row) + 1);

		if (is_wide(cells[col]))
			viewport_draw_cell(&viewport, whole->surface, cells[col],
					   2 * viewport.cell_height);
	}
	return true;
}

void tall_text_grow(const struct canvas *whole, int row)
{
	if (canvas_has_dots(whole) && whole->surface->grid->cell_height < READABLE_HEIGHT &&
	    !grow_into(whole, row, row - 1))
		grow_into(whole, row, row + 1);
}
