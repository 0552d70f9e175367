#include "daemon/render/widgets.h"

#include "daemon/render/big_digit.h"
#include "daemon/render/charts.h"
#include "daemon/render/scrolling.h"
#include "daemon/render/wrap.h"

#define TITLE_COLS_MIN 8

struct pass {
	const struct surface *surface;
	int64_t age_ns;
	int64_t deadline_ns;
	struct widgets_progress *progress;
	int seen; /* the widgets, other than frames, passed in this call */
	bool late;
};

static void draw_widgets(struct pass *pass, const struct canvas *canvas,
			 const struct widget_list *list);

static int64_t scroll_offset(struct pass *pass, const struct widget *widget)
{
	struct motion motion = scrolling_motion(widget, pass->surface);
	int64_t change_ns;
	int64_t offset = motion_offset(&motion, pass->age_ns - widget->start_age_ns, &change_ns);

	if (change_ns != NEVER)
		pass->progress->change_age_ns =
			min64(pass->progress->change_age_ns, widget->start_age_ns + change_ns);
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
	int64_t margin = title_margin(pass->surface);
	int64_t cols = min64((int64_t)text->length, canvas->cols - 2 * margin);

	if (canvas->cols < TITLE_COLS_MIN)
		return;
	if (pass->surface->grid) {
		canvas_fill(canvas, 1, 1, canvas->cols, (struct cell){ CELL_INVERSE, FULL_BLOCK });
	} else {
		canvas_fill(canvas, 1, 1, margin - 1, cell_of(FULL_BLOCK));
		canvas_fill(canvas, margin + cols + 2, 1, canvas->cols - margin - cols - 1,
			    cell_of(FULL_BLOCK));
	}

	struct canvas box = canvas_window(canvas, margin + 1, 1, cols, 1);
	if (canvas_is_visible(&box))
		canvas_write(&box, 1 - scroll_offset(pass, widget), 1, text);
}

static void draw_icon(const struct canvas *canvas, const struct widget_spec *spec)
{
	for (int64_t i = 0; spec->icon[i]; i++)
		canvas_put(canvas, spec->x + i, spec->y, cell_of(spec->icon[i]));
}

/* The text goes round, with half a box of blanks before it starts again. */
static void draw_marquee(const struct canvas *box, const struct text *text, int64_t offset)
{
	canvas_fill(box, 1, 1, box->cols, cell_of(' '));
	canvas_write(box, 1 - offset, 1, text);
	canvas_write(box, 1 - offset + (int64_t)text->length + box->cols / 2, 1, text);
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
	if (spec->direction == 'm' && length > cols)
		draw_marquee(&box, &spec->text, offset);
	else
		canvas_write(&box, 1 - offset, 1, &spec->text);
}

static void draw_text(struct pass *pass, const struct canvas *canvas, const struct widget *widget)
{
	const struct widget_spec *spec = &widget->spec;
	struct canvas box = canvas_window(canvas, spec->x, spec->y, widget_box_cols(widget),
					  widget_box_rows(widget));
	struct text line;
	size_t at = 0;

	if (!canvas_is_visible(&box))
		return;

	enum scroll_mode mode = text_scroll_mode(widget, pass->surface);
	int64_t offset = scroll_offset(pass, widget);
	if (mode == SCROLL_MARQUEE) {
		draw_marquee(&box, &spec->text, offset);
		return;
	}
	for (int64_t y = 1 - offset * (mode == SCROLL_PAGES ? box.rows : 1);
	     y <= box.bottom && wrap_next(&spec->text, box.cols, &at, &line); y++) {
		int64_t spare = box.cols - (int64_t)line.length;

		canvas_write(&box,
			     1 + (spec->align == ALIGN_LEFT
					  ? 0
					  : spare / (spec->align == ALIGN_CENTRE ? 2 : 1)),
			     y, &line);
	}
}

static void draw_frame(struct pass *pass, const struct canvas *canvas, const struct widget *widget)
{
	struct canvas box = canvas_window(canvas, widget->spec.x, widget->spec.y,
					  widget_box_cols(widget), widget_box_rows(widget));

	if (widget->spec.height <= 0 || TAILQ_EMPTY(&widget->children) || !canvas_is_visible(&box))
		return;
	canvas_scroll(&box, scroll_offset(pass, widget));
	draw_widgets(pass, &box, &widget->children);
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
			hbar_draw(canvas, spec->x, spec->y, spec->value);
		break;
	case WIDGET_VBAR:
		vbar_draw(canvas, spec->x, spec->y,
			  min64(spec->value, (int64_t)pass->surface->rows * CELL_HEIGHT));
		break;
	case WIDGET_PBAR:
		if (placed)
			pbar_draw(canvas, spec);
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
	case WIDGET_GRAPH:
		graph_draw(canvas, widget);
		break;
	case WIDGET_GLYPH:
		canvas_put(canvas, spec->x, spec->y, (struct cell){ CELL_GLYPH, spec->glyph });
		break;
	case WIDGET_IMAGE:
		if (placed && spec->y > 0)
			image_draw(canvas, spec);
		break;
	case WIDGET_TEXT:
		draw_text(pass, canvas, widget);
		break;
	}
}

static void draw_widgets(struct pass *pass, const struct canvas *canvas,
			 const struct widget_list *list)
{
	const struct widget *widget;

	TAILQ_FOREACH (widget, list, sibling) {
		bool is_frame = widget->type == WIDGET_FRAME;

		if (pass->late)
			return;
		if (!widget->set || (!is_frame && pass->seen++ < pass->progress->drawn))
			continue;
		draw_widget(pass, canvas, widget);
		if (!is_frame) {
			pass->progress->drawn++;
			pass->late = clock_has_reached(pass->deadline_ns);
		}
	}
}

bool widgets_draw(const struct canvas *canvas, const struct screen *screen, int64_t age_ns,
		  struct widgets_progress *progress, int64_t deadline_ns)
{
	struct pass pass = { canvas->surface, age_ns, deadline_ns, .progress = progress };

	draw_widgets(&pass, canvas, &screen->widgets.top);
	return !pass.late;
}
