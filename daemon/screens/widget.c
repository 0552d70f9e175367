#include "daemon/screens/widget.h"

#include <errno.h>
#include <string.h>

/* A widget's history and id are stored directly after its struct. */
static size_t widget_bytes(const char *id, enum widget_type type)
{
	return sizeof(struct widget) + strlen(id) + 1 +
	       (type == WIDGET_GRAPH ? sizeof(struct history) : 0);
}

static size_t spec_bytes(const struct widget_spec *spec)
{
	return heap_block_bytes(spec->text.chars) + heap_block_bytes(spec->label.chars) +
	       (spec->image ? heap_bytes(sizeof(*spec->image)) : 0);
}

static int count_frames(const struct widget *parent)
{
	int depth = 0;

	for (; parent; parent = parent->parent)
		depth++;
	return depth;
}

static struct widget_list *siblings(struct widget_tree *tree, struct widget *parent)
{
	return parent ? &parent->children : &tree->top;
}

int widget_create(struct widget_tree *tree, struct widget *parent, const char *id,
		  enum widget_type type)
{
	if (tree->by_id.count == WIDGETS_PER_SCREEN_MAX)
		return -ENOSPC;
	if (type == WIDGET_FRAME && count_frames(parent) == FRAME_DEPTH_MAX)
		return -ELOOP;

	struct widget *widget = quota_allocate(tree->quota, widget_bytes(id, type));
	if (!widget)
		return -EDQUOT;
	widget->history = type == WIDGET_GRAPH ? (struct history *)(widget + 1) : NULL;
	widget->id = memcpy((char *)widget + widget_bytes("", type) - 1, id, strlen(id) + 1);
	if (!id_index_add(&tree->by_id, tree->quota, &widget->by_id, widget->id, widget)) {
		quota_release(tree->quota, widget_bytes(id, type), widget);
		return -ENOMEM;
	}
	widget->parent = parent;
	widget->type = type;
	TAILQ_INIT(&widget->children);
	TAILQ_INSERT_TAIL(siblings(tree, parent), widget, sibling);
	tree->unset_count++;
	return 0;
}

void widget_destroy(struct widget_tree *tree, struct widget *widget)
{
	TAILQ_REMOVE(siblings(tree, widget->parent), widget, sibling);
	widget_destroy_all(tree, &widget->children);
	id_index_remove(&tree->by_id, tree->quota, &widget->by_id);
	tree->unset_count -= !widget->set;
	quota_force(tree->quota, spec_bytes(&widget->spec), 0);
	widget_spec_free(&widget->spec);
	quota_release(tree->quota, widget_bytes(widget->id, widget->type), widget);
}

void widget_destroy_all(struct widget_tree *tree, struct widget_list *list)
{
	for (struct widget *widget = TAILQ_FIRST(list), *next; widget; widget = next) {
		next = TAILQ_NEXT(widget, sibling);
		widget_destroy(tree, widget);
	}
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

struct widget *widget_find(const struct widget_tree *tree, const char *id)
{
	bool several;
	struct widget *widget = id_index_find(&tree->by_id, id, &several);

	return several ? find_in(&tree->top, id) : widget;
}

int64_t widget_box_cols(const struct widget *widget)
{
	return (int64_t)widget->spec.right - widget->spec.x + 1;
}

int64_t widget_box_rows(const struct widget *widget)
{
	return (int64_t)widget->spec.bottom - widget->spec.y + 1;
}

int widget_set(struct widget_tree *tree, struct widget *widget, struct widget_spec *spec,
	       int64_t age_ns)
{
	if (!quota_change(tree->quota, spec_bytes(&widget->spec), spec_bytes(spec))) {
		widget_spec_free(spec);
		return -EDQUOT;
	}
	widget_spec_free(&widget->spec);
	widget->spec = *spec;
	widget->start_age_ns = age_ns;
	tree->unset_count -= !widget->set;
	widget->set = true;
	return 0;
}
