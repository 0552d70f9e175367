#include "daemon/screens/widget.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/util.h"
#include "daemon/render/scrolling.h"

static size_t widget_bytes(const char *id, enum widget_type type)
{
	return sizeof(struct widget) + strlen(id) + 1 +
	       (type == WIDGET_GRAPH ? sizeof(struct history) : 0);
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

	struct widget *widget = calloc(1, sizeof(*widget) + strlen(id) + 1);
	struct history *history = type == WIDGET_GRAPH ? calloc(1, sizeof(*history)) : NULL;
	bool allocated = widget && (history || type != WIDGET_GRAPH);

	if (!allocated || !quota_change(screen->quota, 0, widget_bytes(id, type))) {
		free(widget);
		free(history);
		return allocated ? -EDQUOT : -ENOMEM;
	}
	memcpy(widget->id, id, strlen(id) + 1);
	if (!id_index_add(&screen->widgets_by_id, &widget->by_id, widget->id, widget)) {
		quota_release(screen->quota, widget_bytes(id, type), widget);
		free(history);
		return -ENOMEM;
	}
	widget->history = history;
	widget->parent = parent;
	widget->type = type;
	TAILQ_INIT(&widget->children);
	TAILQ_INSERT_TAIL(siblings(screen, parent), widget, sibling);
	screen->widget_count++;
	screen->unset_count++;
	screen_note_building(screen, now_ns);
	return 0;
}

static void release(struct screen *screen, struct widget *widget)
{
	widget_destroy_all(screen, &widget->children);
	id_index_remove(&screen->widgets_by_id, &widget->by_id);
	screen->widget_count--;
	screen->unset_count -= !widget->set;
	quota_change(screen->quota,
		     widget_bytes(widget->id, widget->type) + widget_spec_bytes(&widget->spec), 0);
	widget_spec_free(&widget->spec);
	free(widget->history);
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
	bool several;
	struct widget *widget = id_index_find(&screen->widgets_by_id, id, &several);

	return several ? find_in(&screen->widgets, id) : widget;
}

void widget_push(struct widget *widget, float value)
{
	struct history *history = widget->history;

	history->count += history->count < HISTORY_MAX;
	memmove(history->values + 1, history->values, (size_t)(history->count - 1) * sizeof(value));
	history->values[0] = value;
}

int64_t widget_box_cols(const struct widget *widget)
{
	return (int64_t)widget->spec.right - widget->spec.x + 1;
}

int64_t widget_box_rows(const struct widget *widget)
{
	return (int64_t)widget->spec.bottom - widget->spec.y + 1;
}

static bool keeps_its_place(const struct widget *widget, const struct widget_spec *spec)
{
	if (!widget->set || widget->spec.direction != spec->direction ||
	    widget->spec.overflow != spec->overflow)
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
	struct motion before = scrolling_motion(widget, screen->surface);
	bool carry = before.positions > 1 && keeps_its_place(widget, spec);

	widget_spec_free(&widget->spec);
	widget->spec = *spec;
	if (carry) {
		struct motion after = scrolling_motion(widget, screen->surface);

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
