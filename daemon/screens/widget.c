#include "daemon/screens/widget.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "protocol/util.h"

#define TITLE_REST_NS (1500 * MILLISECOND)

static size_t widget_bytes(const char *id)
{
	return sizeof(struct widget) + strlen(id) + 1;
}

static int count_frames(const struct widget *parent)
{
	int depth = 0;

	for (; parent; parent = parent->parent)
		depth++;
	return depth;
}

static struct widget_list *siblings(struct screen *screen, struct widget *parent)
{
	return parent ? &parent->children : &screen->widgets;
}

int widget_create(struct screen *screen, struct widget *parent, const char *id,
		  enum widget_type type, int64_t now_ns)
{
	if (screen->widget_count == WIDGETS_PER_SCREEN_MAX)
		return -ENOSPC;
	if (type == WIDGET_FRAME && count_frames(parent) == FRAME_DEPTH_MAX)
		return -ELOOP;

	struct widget *widget = calloc(1, widget_bytes(id));
	if (!widget)
		return -ENOMEM;
	if (!quota_change(screen->quota, 0, widget_bytes(id))) {
		free(widget);
		return -EDQUOT;
	}
	widget->parent = parent;
	widget->type = type;
	TAILQ_INIT(&widget->children);
	memcpy(widget->id, id, strlen(id) + 1);
	TAILQ_INSERT_TAIL(siblings(screen, parent), widget, sibling);
	screen->widget_count++;
	screen->unset_count++;
	screen_note_building(screen, now_ns);
	return 0;
}

static void release(struct screen *screen, struct widget *widget)
{
	widget_destroy_all(screen, &widget->children);
	screen->widget_count--;
	screen->unset_count -= !widget->set;
	quota_change(screen->quota, widget_bytes(widget->id) + widget_spec_bytes(&widget->spec), 0);
	widget_spec_free(&widget->spec);
	free(widget);
}

void widget_destroy(struct screen *screen, struct widget *widget)
{
	TAILQ_REMOVE(siblings(screen, widget->parent), widget, sibling);
	release(screen, widget);
}

void widget_destroy_all(struct screen *screen, struct widget_list *list)
{
	for (struct widget *widget = TAILQ_FIRST(list), *next; widget; widget = next) {
		next = TAILQ_NEXT(widget, sibling);
		release(screen, widget);
	}
	TAILQ_INIT(list);
}

static struct widget *find_in(const struct widget_list *list, const char *id)
{
	struct widget *widget;

	TAILQ_FOREACH (widget, list, sibling) {
		struct widget *found =
			strcmp(widget->id, id) == 0 ? widget : find_in(&widget->children, id);

		if (found)
			return found;
	}
	return NULL;
}

struct widget *widget_find(const struct screen *screen, const char *id)
{
	return find_in(&screen->widgets, id);
}

int64_t widget_box_cols(const struct widget *widget)
{
	return (int64_t)widget->spec.right - widget->spec.x + 1;
}

int64_t widget_box_rows(const struct widget *widget)
{
	return (int64_t)widget->spec.bottom - widget->spec.y + 1;
}

static struct motion title_motion(const struct widget *widget, const struct surface *surface)
{
	int64_t cols = widget->parent ? widget_box_cols(widget->parent) : surface->cols;
	int64_t hidden = (int64_t)widget->spec.text.length - (cols - TITLE_MARGIN - TITLE_MARGIN);
	struct motion motion = motion_make(true, hidden + 1, 1, surface->step_ns);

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

struct motion widget_motion(const struct widget *widget, const struct surface *surface)
{
	const struct widget_spec *spec = &widget->spec;
	int64_t positions = 1;

	if (widget->type == WIDGET_TITLE)
		return title_motion(widget, surface);
	if (widget->type == WIDGET_SCROLLER)
		return scroller_motion(widget, surface);
	if (widget->type == WIDGET_FRAME && spec->direction == 'v')
		positions = spec->height - max64(widget_box_rows(widget), 1) + 1;
	return motion_make(false, positions, spec->speed, surface->step_ns);
}

static bool keeps_its_place(const struct widget *widget, const struct widget_spec *spec)
{
	if (!widget->set || widget->spec.direction != spec->direction)
		return false;
	return widget->type == WIDGET_FRAME || text_merely_ticked(&widget->spec.text, &spec->text);
}

int widget_set(struct screen *screen, struct widget *widget, struct widget_spec *spec,
	       int64_t now_ns)
{
	if (!quota_change(screen->quota, widget_spec_bytes(&widget->spec),
			  widget_spec_bytes(spec))) {
		widget_spec_free(spec);
		return -EDQUOT;
	}

	int64_t age_ns = screen_age_ns(screen, now_ns), elapsed_ns = 0;
	struct motion before = widget_motion(widget, screen->surface);
	bool carry = before.positions > 1 && keeps_its_place(widget, spec);

	widget_spec_free(&widget->spec);
	widget->spec = *spec;
	if (carry) {
		struct motion after = widget_motion(widget, screen->surface);

		elapsed_ns = motion_carry_over(&before, &after, age_ns - widget->start_age_ns);
	}
	widget->start_age_ns = age_ns - elapsed_ns;

	if (!widget->set) {
		widget->set = true;
		screen->unset_count--;
		screen_note_building(screen, now_ns);
	}
	return 0;
}
