#include "daemon/render/charts.h"

#include <math.h>

void hbar_draw(const struct canvas *canvas, int64_t x, int64_t y, int64_t pixels)
{
	canvas_fill(canvas, x, y, pixels / CELL_WIDTH, (struct cell){ CELL_HBAR, CELL_WIDTH });
	if (pixels % CELL_WIDTH > 0)
		canvas_put(canvas, x + pixels / CELL_WIDTH, y,
			   (struct cell){ CELL_HBAR, (uint64_t)(pixels % CELL_WIDTH) });
}

void vbar_draw(const struct canvas *canvas, int64_t x, int64_t y, int64_t pixels)
{
	for (int64_t row = canvas->top; row <= min64(y, canvas->bottom); row++) {
		int64_t part = min64(pixels - (y - row) * CELL_HEIGHT, CELL_HEIGHT);

		if (part > 0)
			canvas_put(canvas, x, row, (struct cell){ CELL_VBAR, (uint64_t)part });
	}
}

static int64_t share(int64_t whole, int32_t promille)
{
	return (whole * clamp64(promille, 0, 1000) + 500) / 1000;
}

/* Draws an outline that stops one dot short of the next cell, and fills it from the left. */
static void draw_gauge(const struct canvas *canvas, int64_t x, int64_t y, int64_t cells,
		       int32_t promille)
{
	struct viewport viewport = canvas_viewport(canvas, x, y);
	struct band band = viewport_bar_band(&viewport);
	int64_t top = band.top - 1, height = band.height + 2,
		width = cells * viewport.cell_width - 1;

	viewport_fill(&viewport, 0, 0, width + 1, viewport.cell_height, false);
	viewport_fill(&viewport, 0, top, width, height, true);
	viewport_fill(&viewport, 1, top + 1, width - 2, height - 2, false);
	viewport_fill(&viewport, 2, top + 2, share(width - 4, promille), height - 4, true);
}

void pbar_draw(const struct canvas *canvas, const struct widget_spec *spec)
{
	int64_t x = spec->x, cells = spec->width;
	int64_t before = (int64_t)spec->text.length, after = (int64_t)spec->label.length;
	struct canvas text = canvas_cells_only(canvas);

	if (cells - before - after >= PBAR_CELLS_MIN) {
		cells -= before + after;
		canvas_write(canvas, x, spec->y, &spec->text);
		x += before;
		canvas_write(canvas, x + cells, spec->y, &spec->label);
	}
	hbar_draw(&text, x, spec->y, share(cells * CELL_WIDTH, spec->value));
	/* The outline takes the place of the brackets. */
	if (canvas_has_dots(canvas))
		draw_gauge(canvas, spec->brackets ? spec->x : x, spec->y,
			   spec->brackets ? spec->width : cells, spec->value);
}

struct range graph_range(const struct widget *widget, int64_t count)
{
	struct range range =
		history_range(widget->history, (int)max64(count, 0),
			      (struct range){ widget->spec.low, widget->spec.high }, 0);

	range.low = isnan(widget->spec.low) && range.low > 0 ? 0 : range.low;
	range.high = isnan(widget->spec.high) && range.high < 0 ? 0 : range.high;
	return range;
}

void graph_draw(const struct canvas *canvas, const struct widget *widget)
{
	const struct history *history = widget->history;
	struct canvas box = canvas_window(canvas, widget->spec.x, widget->spec.y,
					  widget_box_cols(widget), widget_box_rows(widget));
	struct canvas text = canvas_cells_only(&box);
	int64_t count = min64(history->count, box.cols);
	struct range range = graph_range(widget, count);

	if (!canvas_is_visible(&box))
		return;
	for (int64_t i = 0; i < count; i++)
		vbar_draw(&text, box.cols - i, box.rows,
			  range_scale(range, history->values[i], box.rows * CELL_HEIGHT));
	if (!canvas_has_dots(&box))
		return;

	/* A row of dots at the top stays free, to keep clear of a title. */
	struct viewport viewport = canvas_viewport(&box, 1, 1);
	int64_t width = box.cols * viewport.cell_width, height = box.rows * viewport.cell_height;

	count = min64(history->count, width);
	range = graph_range(widget, count);
	for (int64_t i = 0; i < count; i++) {
		int64_t dots = range_scale(range, history->values[i], height - 1);

		viewport_fill(&viewport, width - 1 - i, height - dots, 1, dots, true);
	}
}

static bool image_dot(const struct widget_spec *spec, int x, int y)
{
	return x < spec->width && y < spec->height && bitmap_dot(spec->image, x, y);
}

/* Returns the part of the image that lies under one cell, sampled as a 5x8 glyph. */
static struct cell image_cell(const struct widget_spec *spec, int col, int row, int cell_width,
			      int cell_height)
{
	struct cell cell = { CELL_GLYPH, 0 };

	for (int y = 0; y < CELL_HEIGHT; y++) {
		for (int x = 0; x < CELL_WIDTH; x++)
			cell.value = cell.value << 1 |
				     image_dot(spec, col * cell_width + x * cell_width / CELL_WIDTH,
					       row * cell_height + y * cell_height / CELL_HEIGHT);
	}
	return cell;
}

void image_draw(const struct canvas *canvas, const struct widget_spec *spec)
{
	const struct grid *grid = canvas->surface->grid;
	int cell_width = grid ? grid->cell_width : CELL_WIDTH,
	    cell_height = grid ? grid->cell_height : CELL_HEIGHT;
	struct canvas text = canvas_cells_only(canvas);

	int64_t right = min64(spec->x + divide_up(spec->width, cell_width) - 1, canvas->right),
		bottom = min64(spec->y + divide_up(spec->height, cell_height) - 1, canvas->bottom);
	for (int64_t y = max64(spec->y, canvas->top); y <= bottom; y++) {
		for (int64_t x = max64(spec->x, canvas->left); x <= right; x++)
			canvas_put(&text, x, y,
				   image_cell(spec, (int)(x - spec->x), (int)(y - spec->y),
					      cell_width, cell_height));
	}
	if (!canvas_has_dots(canvas))
		return;

	struct viewport viewport = canvas_viewport(canvas, spec->x, spec->y);
	for (int y = 0; y < spec->height; y++)
		viewport_blit(&viewport, 0, y, spec->image->rows[y], spec->width, true);
}
