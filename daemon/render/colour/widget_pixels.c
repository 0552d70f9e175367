#include "daemon/render/colour/widget_pixels.h"

#include "daemon/render/big_digit.h"
#include "daemon/render/charts.h"
#include "daemon/render/colour/cell_pixels.h"
#include "daemon/render/colour/chart_pixels.h"
#include "daemon/render/scrolling.h"

/* This bounds the work for one picture. Further widgets keep their cells. */
#define SMOOTH_WIDGETS_MAX 32
#define DIGIT_COLS 3
#define DIGIT_ROWS 4
#define CAP_MAX 400

/* Returns the cells of a widget that has a smooth form, or an empty box. Positions count from 0. */
static struct box cells_of(const struct widget *widget, const struct surface *surface)
{
	const struct widget_spec *spec = &widget->spec;
	int64_t x = spec->x, y = spec->y, cols = 0, rows = 1;

	if (widget->type == WIDGET_NUM && spec->value >= 0 && spec->value <= BIG_DIGIT_COLON) {
		y = 1;
		cols = spec->value == BIG_DIGIT_COLON ? 1 : DIGIT_COLS;
		rows = min64(surface->rows, DIGIT_ROWS);
	} else if (widget->type == WIDGET_GRAPH) {
		cols = widget_box_cols(widget);
		rows = widget_box_rows(widget);
	} else if (widget->type == WIDGET_PBAR) {
		cols = spec->width;
	} else if (widget->type == WIDGET_IMAGE) {
		cols = divide_up(spec->width, surface->grid->cell_width);
		rows = divide_up(spec->height, surface->grid->cell_height);
	}
	if (x < 1 || y < 1 || cols < 1 || rows < 1 || x + cols - 1 > surface->cols ||
	    y + rows - 1 > surface->rows)
		return (struct box){ 0 };
	return (struct box){ (int)x - 1, (int)y - 1, (int)cols, (int)rows };
}

static void draw_cells(const struct canvas *canvas, const struct widget *widget)
{
	if (widget->type == WIDGET_NUM)
		big_digit_draw(canvas, widget->spec.x, widget->spec.value);
	else if (widget->type == WIDGET_GRAPH)
		graph_draw(canvas, widget);
	else if (widget->type == WIDGET_PBAR)
		pbar_draw(canvas, &widget->spec);
	else
		image_draw(canvas, &widget->spec);
}

static bool is_same(struct cell a, struct cell b)
{
	return a.kind == b.kind && a.value == b.value;
}

/* Blanks the frame's cells that are still the widget's own, except for its texts. Returns false and
 * changes nothing if more than a quarter of them have been replaced. */
static bool take_cells(struct frame *frame, const struct frame *alone, struct box cells)
{
	int own = 0, lost = 0;

	for (int i = 0; i < cells.width * cells.height; i++) {
		int col = cells.x + i % cells.width, row = cells.y + i / cells.width;

		if (cell_is_blank(alone->cells[row][col]))
			continue;
		own++;
		lost += !is_same(frame->cells[row][col], alone->cells[row][col]);
	}
	if (4 * lost > own)
		return false;
	for (int i = 0; i < cells.width * cells.height; i++) {
		int col = cells.x + i % cells.width, row = cells.y + i / cells.width;
		struct cell *cell = &frame->cells[row][col];

		if (is_same(*cell, alone->cells[row][col]) &&
		    (cell->kind != CELL_TEXT || cells.height > 1))
			*cell = cell_of(' ');
	}
	return true;
}

/* A colon has a third of a digit's width, and the same size of type. */
static void add_digit(struct scene *scene, int digit, struct box box, uint32_t colour)
{
	uint32_t character = digit == BIG_DIGIT_COLON ? ':' : (uint32_t)('0' + digit);
	int digit_width = box.width * (digit == BIG_DIGIT_COLON ? DIGIT_COLS : 1),
	    cap = (int)clamp64(min64(box.height * 4 / 5, digit_width * 5 / 4), 1, CAP_MAX);

	box.y += (box.height - cap) / 2 - (digit == BIG_DIGIT_COLON ? cap / 8 : 0);
	box.height = cap;
	scene_add(scene, (struct shape){ SHAPE_TEXT, box, colour, .font = { cap, .bold = true },
					 box.width, .data = &character, sizeof(character) });
}

/* The bar leaves out the cells of its labels. */
static void add_progress_bar(struct scene *scene, const struct widget_spec *spec, struct box box,
			     const struct theme *theme)
{
	int cell_width = box.width / spec->width, before = (int)spec->text.length,
	    after = (int)spec->label.length;

	if (spec->width - before - after >= PBAR_CELLS_MIN) {
		box.x += before * cell_width;
		box.width -= (before + after) * cell_width;
	}
	gauge_draw_pixels(scene, box_inset(box, cell_width / 8, box.height / 4), theme, TONE_BLUE,
			  (int)clamp64(spec->value, 0, 1000));
}

static void add_image(struct scene *scene, const struct widget_spec *spec, struct box box,
		      const struct surface *surface)
{
	const struct grid *grid = surface->grid;

	box.width = box.width * spec->width /
		    ((int)divide_up(spec->width, grid->cell_width) * grid->cell_width);
	box.height = box.height * spec->height /
		     ((int)divide_up(spec->height, grid->cell_height) * grid->cell_height);
	scene_add(scene, (struct shape){ SHAPE_DOTS, box, surface->module->theme.colours[TONE_INK],
					 .across = spec->width, spec->height, spec->image->rows,
					 (size_t)spec->height * sizeof(spec->image->rows[0]) });
}

static void add_widget(struct scene *scene, const struct widget *widget, struct box box,
		       const struct surface *surface)
{
	const struct theme *theme = &surface->module->theme;

	if (widget->type == WIDGET_NUM)
		add_digit(scene, widget->spec.value, box, theme->colours[TONE_INK]);
	else if (widget->type == WIDGET_GRAPH)
		graph_draw_pixels(
			scene, box, theme, TONE_BLUE, 1 + surface->module->pixel_height / 500,
			(struct graph_values){ widget->history,
					       graph_range(widget, widget->history->count), 0 });
	else if (widget->type == WIDGET_PBAR)
		add_progress_bar(scene, &widget->spec, box, theme);
	else
		add_image(scene, &widget->spec, box, surface);
}

/* Each widget is drawn alone, to tell which of the frame's cells are its own. The last widget comes
 * first, since it lies on top and has first claim to a cell. */
void widgets_draw_pixels(struct scene *scene, struct frame *frame, const struct screen *screen,
			 const struct surface *surface, struct box area)
{
	const struct widget *widget;
	struct frame alone;
	int left = SMOOTH_WIDGETS_MAX;

	/* A screen that is taller than the display scrolls, so no widget is where it was put. */
	if (screen->spec.height > screen->surface->rows && screen->spec.height > surface->rows)
		return;
	TAILQ_FOREACH_REVERSE (widget, &screen->widgets.top, widget_list, sibling) {
		struct box cells = widget->set ? cells_of(widget, surface) : (struct box){ 0 };

		if (box_is_empty(cells))
			continue;
		if (left-- == 0)
			return;
		frame_clear(&alone, surface->cols, surface->rows);

		struct canvas whole = canvas_whole(&alone, surface, 0, 0),
			      canvas = canvas_cells_only(&whole);
		draw_cells(&canvas, widget);
		if (take_cells(frame, &alone, cells))
			add_widget(scene, widget, cells_box(frame, area, cells), surface);
	}
}
