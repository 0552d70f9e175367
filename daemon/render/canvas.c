#include "daemon/render/canvas.h"

#include "protocol/util.h"

struct canvas canvas_whole(struct frame *frame)
{
	return (struct canvas){ .frame = frame,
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
	return (struct canvas){ .frame = parent->frame,
				.shift_x = parent->shift_x + x - 1,
				.shift_y = parent->shift_y + y - 1,
				.cols = cols,
				.rows = rows,
				.left = max64(parent->left - x + 1, 1),
				.top = max64(parent->top - y + 1, 1),
				.right = min64(parent->right - x + 1, cols),
				.bottom = min64(parent->bottom - y + 1, rows) };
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
	if (x >= canvas->left && x <= canvas->right && y >= canvas->top && y <= canvas->bottom)
		canvas->frame->cells[y + canvas->shift_y - 1][x + canvas->shift_x - 1] = cell;
}

void canvas_fill(const struct canvas *canvas, int64_t x, int64_t y, int64_t count, struct cell cell)
{
	int64_t last = min64(x + count - 1, canvas->right);

	for (int64_t at = max64(x, canvas->left); at <= last; at++)
		canvas_put(canvas, at, y, cell);
}

void canvas_write(const struct canvas *canvas, int64_t x, int64_t y, const struct text *text)
{
	int64_t last = min64(x + (int64_t)text->length - 1, canvas->right);

	for (int64_t at = max64(x, canvas->left); at <= last; at++)
		canvas_put(canvas, at, y,
			   (struct cell){ text->raw ? CELL_ROM : CELL_TEXT, text->chars[at - x] });
}
