#include "daemon/render/canvas.h"

struct canvas canvas_whole(struct frame *frame, const struct surface *surface, int dots_x,
			   int dots_y)
{
	return (struct canvas){ .frame = frame,
				.surface = surface,
				.dots_x = dots_x,
				.dots_y = dots_y,
				.cols = frame->cols,
				.rows = frame->rows,
				.left = 1,
				.top = 1,
				.right = frame->cols,
				.bottom = frame->rows };
}

struct canvas canvas_window(const struct canvas *parent, int64_t x, int64_t y, int64_t cols,
			    int64_t rows)
{
	struct canvas window = *parent;

	window.shift_x += x - 1;
	window.shift_y += y - 1;
	window.cols = cols;
	window.rows = rows;
	window.left = max64(parent->left - x + 1, 1);
	window.top = max64(parent->top - y + 1, 1);
	window.right = min64(parent->right - x + 1, cols);
	window.bottom = min64(parent->bottom - y + 1, rows);
	return window;
}

struct canvas canvas_cells_only(const struct canvas *canvas)
{
	struct canvas copy = *canvas;

	copy.cells_only = true;
	return copy;
}

bool canvas_has_dots(const struct canvas *canvas)
{
	return canvas->surface->grid && !canvas->cells_only;
}

static struct viewport viewport_at(const struct canvas *canvas, int64_t x, int64_t y)
{
	int64_t width = canvas->surface->grid->cell_width,
		height = canvas->surface->grid->cell_height;
	int64_t zero_x = canvas->dots_x + (canvas->shift_x - 1) * width;
	int64_t zero_y = canvas->dots_y + (canvas->shift_y - 1) * height;

	return (struct viewport){ .dots = &canvas->frame->dots,
				  .x = zero_x + x * width,
				  .y = zero_y + y * height,
				  .left = zero_x + canvas->left * width,
				  .top = zero_y + canvas->top * height,
				  .right = zero_x + (canvas->right + 1) * width,
				  .bottom = zero_y + (canvas->bottom + 1) * height,
				  .cell_width = (int)width,
				  .cell_height = (int)height };
}

/* Draws one cell's dots. col and row are the frame's own, and count from 0. */
static void paint(const struct canvas *canvas, int64_t col, int64_t row)
{
	struct canvas whole =
		canvas_whole(canvas->frame, canvas->surface, canvas->dots_x, canvas->dots_y);
	struct viewport viewport = viewport_at(&whole, col + 1, row + 1);

	if (canvas->unpainted)
		canvas->unpainted[row] &= ~(UINT64_C(1) << col);
	viewport_draw_cell(&viewport, canvas->surface, canvas->frame->cells[row][col],
			   viewport.cell_height);
}

bool canvas_paint(const struct canvas *canvas, int64_t deadline_ns)
{
	for (int row = 0; canvas->unpainted && row < canvas->frame->rows; row++) {
		bool had = canvas->unpainted[row];

		while (canvas->unpainted[row])
			paint(canvas, __builtin_ctzll(canvas->unpainted[row]), row);
		if (had && clock_has_reached(deadline_ns))
			return false;
	}
	return true;
}

struct viewport canvas_viewport(const struct canvas *canvas, int64_t x, int64_t y)
{
	canvas_paint(canvas, NEVER);
	return viewport_at(canvas, x, y);
}

void canvas_scroll(struct canvas *canvas, int64_t rows)
{
	canvas->shift_y -= rows;
	canvas->top += rows;
	canvas->bottom += rows;
}

bool canvas_is_visible(const struct canvas *canvas)
{
	return canvas->left <= canvas->right && canvas->top <= canvas->bottom;
}

void canvas_put(const struct canvas *canvas, int64_t x, int64_t y, struct cell cell)
{
	if (x < canvas->left || x > canvas->right || y < canvas->top || y > canvas->bottom)
		return;

	int64_t col = x + canvas->shift_x - 1, row = y + canvas->shift_y - 1;
	struct cell *place = &canvas->frame->cells[row][col];

	if (canvas->cells_only && canvas->unpainted && (canvas->unpainted[row] >> col & 1))
		paint(canvas, col, row);
	if (place->kind == CELL_INVERSE && cell.kind == CELL_TEXT)
		cell.kind = CELL_INVERSE;
	*place = cell;
	if (canvas_has_dots(canvas) && canvas->unpainted)
		canvas->unpainted[row] |= UINT64_C(1) << col;
	else if (canvas_has_dots(canvas))
		paint(canvas, col, row);
}

void canvas_fill(const struct canvas *canvas, int64_t x, int64_t y, int64_t count, struct cell cell)
{
	int64_t last = min64(x + count - 1, canvas->right);

	for (int64_t at = max64(x, canvas->left); at <= last; at++)
		canvas_put(canvas, at, y, cell);
}

void canvas_write(const struct canvas *canvas, int64_t x, int64_t y, const struct text *text)
{
	int64_t last = y < canvas->top || y > canvas->bottom
			       ? 0
			       : min64(x + (int64_t)text->length - 1, canvas->right);

	for (int64_t at = max64(x, canvas->left); at <= last; at++) {
		uint32_t c = text->chars[at - x];

		canvas_put(canvas, at, y,
			   (struct cell){ text->raw ? CELL_ROM : CELL_TEXT, c == '\n' ? ' ' : c });
	}
}
