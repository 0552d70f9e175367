#include "daemon/render/scrolling.h"

#include "daemon/render/wrap.h"

#define TITLE_REST_NS (1500 * MILLISECOND)
/* On a crystal this slow, moving text is a smear. */
#define SLOW_STEP_NS (400 * MILLISECOND)

int title_margin(const struct surface *surface)
{
	return surface->grid ? 1 : 3;
}

enum scroll_mode text_scroll_mode(const struct widget *widget, const struct surface *surface)
{
	enum overflow overflow = widget->spec.overflow;
	bool one_row = widget_box_rows(widget) == 1;

	if (overflow == OVERFLOW_AUTO)
		overflow = one_row && surface->step_ns < SLOW_STEP_NS ? OVERFLOW_SCROLL
								      : OVERFLOW_PAGE;
	if (overflow == OVERFLOW_PAGE)
		return SCROLL_PAGES;
	return one_row && (int64_t)widget->spec.text.length > widget_box_cols(widget)
		       ? SCROLL_MARQUEE
		       : SCROLL_LINES;
}

static struct motion text_motion(const struct widget *widget, const struct surface *surface)
{
	static const int32_t usual_ticks[] = {
		[SCROLL_MARQUEE] = 3, [SCROLL_LINES] = 12, [SCROLL_PAGES] = 24
	};
	const struct widget_spec *spec = &widget->spec;
	int64_t cols = max64(widget_box_cols(widget), 1), rows = max64(widget_box_rows(widget), 1);
	int64_t lines = wrap_count(&spec->text, cols), positions = lines - rows + 1;
	enum scroll_mode mode = text_scroll_mode(widget, surface);

	if (mode == SCROLL_MARQUEE)
		positions = (int64_t)spec->text.length + cols / 2;
	else if (mode == SCROLL_PAGES)
		positions = divide_up(lines, rows);

	struct motion motion =
		motion_make(false, positions, spec->speed > 0 ? spec->speed : usual_ticks[mode],
			    surface->step_ns);
	motion.rest = mode == SCROLL_MARQUEE ? 2 : 0;
	return motion;
}

static struct motion title_motion(const struct widget *widget, const struct surface *surface)
{
	int64_t cols = widget->parent ? widget_box_cols(widget->parent) : surface->cols;
	int64_t hidden =
		(int64_t)widget->spec.text.length - (cols - 2 * (int64_t)title_margin(surface));
	struct motion motion =
		motion_make(true, surface->title_slowness == TITLE_SPEED_MAX ? 1 : hidden + 1,
			    (int32_t)max64(surface->title_slowness, 1), surface->step_ns);

	motion.rest = max64(TITLE_REST_NS / motion.step_ns - 1, 1);
	return motion;
}

static struct motion scroller_motion(const struct widget *widget, const struct surface *surface)
{
	const struct widget_spec *spec = &widget->spec;
	int64_t length = (int64_t)spec->text.length, cols = max64(widget_box_cols(widget), 1);
	int64_t positions = length - cols + 1;

	if (spec->direction == 'v')
		positions = divide_up(length, cols) - widget_box_rows(widget) + 1;
	else if (spec->direction == 'm' && length > cols)
		positions = length + cols / 2;

	struct motion motion =
		motion_make(spec->direction != 'm', positions, spec->speed, surface->step_ns);
	motion.rest = 1;
	return motion;
}

struct motion scrolling_motion(const struct widget *widget, const struct surface *surface)
{
	const struct widget_spec *spec = &widget->spec;
	int64_t positions = 1;

	if (widget->type == WIDGET_TITLE)
		return title_motion(widget, surface);
	if (widget->type == WIDGET_SCROLLER)
		return scroller_motion(widget, surface);
	if (widget->type == WIDGET_TEXT)
		return text_motion(widget, surface);
	if (widget->type == WIDGET_FRAME && spec->direction == 'v')
		positions = spec->height - max64(widget_box_rows(widget), 1) + 1;
	return motion_make(false, positions, spec->speed, surface->step_ns);
}

static bool keeps_its_place(const struct widget *widget, const struct widget_spec *spec)
{
	if (!widget->set || widget->spec.direction != spec->direction ||
	    widget->spec.overflow != spec->overflow)
		return false;
	return widget->type == WIDGET_FRAME ||
	       text_only_numbers_differ(&widget->spec.text, &spec->text);
}

int scrolling_set_widget(struct screen *screen, struct widget *widget, struct widget_spec *spec,
			 int64_t now_ns)
{
	struct motion before = scrolling_motion(widget, screen->surface);
	bool carry = before.positions > 1 && keeps_its_place(widget, spec), first = !widget->set;
	int64_t age_ns = screen_age_ns(screen, now_ns), elapsed_ns = age_ns - widget->start_age_ns;
	int err = widget_set(&screen->widgets, widget, spec, age_ns);

	if (err == 0 && first)
		screen_note_building(screen, now_ns);
	if (err == 0 && carry) {
		struct motion after = scrolling_motion(widget, screen->surface);

		widget->start_age_ns -= motion_carry_over(&before, &after, elapsed_ns);
	}
	return err;
}
