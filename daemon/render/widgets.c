#include "daemon/render/widgets.h"

#include "daemon/render/big_digit.h"
#include "daemon/screens/widget.h"
#include "protocol/util.h"

#define TITLE_COLS_MIN 8
#define PBAR_CELLS_MIN 2

struct pass {
	const struct surface *surface;
	int64_t age_ns;
	int64_t change_age_ns;
};

static void draw_list(struct pass *pass, const struct canvas *canvas,
		      const struct widget_list *list);

static int64_t scroll_offset(struct pass *pass, const struct widget *widget)
{
	struct motion motion = widget_motion(widget, pass->surface);
	int64_t change_ns;
	int64_t offset = motion_offset(&motion, pass->age_ns - widget->start_age_ns, &change_ns);

	if (change_ns != NEVER)
		pass->change_age_ns = min64(pass->change_age_ns, widget->start_age_ns + change_ns);
	return offset;
}

static void draw_string(const struct canvas *canvas, const struct widget *widget)
{
	const struct widget_spec *spec = &widget->spec;
	/* LCDd pulls a string that starts beyond the display into its last column. */
	int64_t x = widget->parent ? spec->x : min64(spec->x, canvas->cols);

	if (x > 0)
		canvas_write(canvas, x, spec->y, &spec->text);
}

static void draw_title(struct pass *pass, const struct canvas *canvas, const struct widget *widget)
{
	const struct text *text = &widget->spec.text;
	int64_t cols = min64((int64_t)text->length, canvas->cols - TITLE_MARGIN - TITLE_MARGIN);

	if (canvas->cols < TITLE_COLS_MIN)
		return;
	canvas_fill(canvas, 1, 1, canvas->cols, cell_of(FULL_BLOCK));
	canvas_fill(canvas, TITLE_MARGIN, 1, cols + 2, cell_of(' '));

	struct canvas box = canvas_window(canvas, TITLE_MARGIN + 1, 1, cols, 1);
	if (canvas_is_visible(&box))
		canvas_write(&box, 1 - scroll_offset(pass, widget), 1, text);
}

static void draw_hbar(const struct canvas *canvas, int64_t x, int64_t y, int64_t pixels)
{
	canvas_fill(canvas, x, y, pixels / CELL_WIDTH, (struct cell){ CELL_HBAR, CELL_WIDTH });
	if (pixels % CELL_WIDTH > 0)
		canvas_put(canvas, x + pixels / CELL_WIDTH, y,
			   (struct cell){ CELL_HBAR, (uint32_t)(pixels % CELL_WIDTH) });
}

static void draw_vbar(const struct canvas *canvas, const struct widget_spec *spec)
{
	for (int64_t y = canvas->top; y <= min64(spec->y, canvas->bottom); y++) {
		int64_t pixels = min64(spec->value - (spec->y - y) * CELL_HEIGHT, CELL_HEIGHT);

		if (pixels > 0 && spec->y - y < canvas->frame->rows)
			canvas_put(canvas, spec->x, y,
				   (struct cell){ CELL_VBAR, (uint32_t)pixels });
	}
}

static void draw_pbar(const struct canvas *canvas, const struct widget_spec *spec)
{
	int64_t x = spec->x, cells = spec->width;
	int64_t before = (int64_t)spec->text.length, after = (int64_t)spec->label.length;

	if (cells - before - after >= PBAR_CELLS_MIN) {
		cells -= before + after;
		canvas_write(canvas, x, spec->y, &spec->text);
		x += before;
		canvas_write(canvas, x + cells, spec->y, &spec->label);
	}
	draw_hbar(canvas, x, spec->y,
		  (cells * CELL_WIDTH * clamp64(spec->value, 0, 1000) + 500) / 1000);
}

static void draw_icon(const struct canvas *canvas, const struct widget_spec *spec)
{
	for (int64_t i = 0; spec->icon[i]; i++)
		canvas_put(canvas, spec->x + i, spec->y, cell_of(spec->icon[i]));
}

static void draw_scroller(struct pass *pass, const struct canvas *canvas,
			  const struct widget *widget)
{
	const struct widget_spec *spec = &widget->spec;
	int64_t cols = widget_box_cols(widget), length = (int64_t)spec->text.length;
	int64_t rows = spec->direction == 'v' && length > cols ? widget_box_rows(widget) : 1;
	struct canvas box = canvas_window(canvas, spec->x, spec->y, cols, rows);

	if (!canvas_is_visible(&box))
		return;

	int64_t offset = scroll_offset(pass, widget);
	if (spec->direction == 'v') {
		for (int64_t y = box.top; y <= box.bottom && y + offset <= divide_up(length, cols);
		     y++)
			canvas_write(&box, 1 - (y - 1 + offset) * cols, y, &spec->text);
		return;
	}
	if (spec->direction == 'm' && length > cols) {
		canvas_fill(&box, 1, 1, cols, cell_of(' '));
		canvas_write(&box, 1 - offset + length + cols / 2, 1, &spec->text);
	}
	canvas_write(&box, 1 - offset, 1, &spec->text);
}

static void draw_frame(struct pass *pass, const struct canvas *canvas, const struct widget *widget)
{
	struct canvas box = canvas_window(canvas, widget->spec.x, widget->spec.y,
					  widget_box_cols(widget), widget_box_rows(widget));

	if (widget->spec.height <= 0 || TAILQ_EMPTY(&widget->children) || !canvas_is_visible(&box))
		return;
	canvas_scroll(&box, scroll_offset(pass, widget));
	draw_list(pass, &box, &widget->children);
}

static void draw_widget(struct pass *pass, const struct canvas *canvas, const struct widget *widget)
{
	const struct widget_spec *spec = &widget->spec;
	/* Clients hide these kinds by putting them in column 0. */
	bool placed = spec->x > 0;

	switch (widget->type) {
	case WIDGET_STRING:
		draw_string(canvas, widget);
		break;
	case WIDGET_TITLE:
		draw_title(pass, canvas, widget);
		break;
	case WIDGET_HBAR:
		if (placed)
			draw_hbar(canvas, spec->x, spec->y, spec->value);
		break;
	case WIDGET_VBAR:
		draw_vbar(canvas, spec);
		break;
	case WIDGET_PBAR:
		if (placed)
			draw_pbar(canvas, spec);
		break;
	case WIDGET_ICON:
		draw_icon(canvas, spec);
		break;
	case WIDGET_SCROLLER:
		draw_scroller(pass, canvas, widget);
		break;
	case WIDGET_FRAME:
		draw_frame(pass, canvas, widget);
		break;
	case WIDGET_NUM:
		if (placed && spec->value >= 0 && spec->value <= BIG_DIGIT_COLON)
			big_digit_draw(canvas, spec->x, spec->value);
		break;
	}
}

static void draw_list(struct pass *pass, const struct canvas *canvas,
		      const struct widget_list *list)
{
	const struct widget *widget;

	TAILQ_FOREACH (widget, list, sibling) {
		if (widget->set)
			draw_widget(pass, canvas, widget);
	}
}

int64_t widgets_draw(const struct canvas *canvas, const struct screen *screen, int64_t age_ns)
{
	struct pass pass = { screen->surface, age_ns, NEVER };

	draw_list(&pass, canvas, &screen->widgets);
	return pass.change_age_ns;
}
