/* widget.h: the widgets of a screen, as a tree of frames. */
#ifndef DAEMON_SCREENS_WIDGET_H
#define DAEMON_SCREENS_WIDGET_H

#include <sys/queue.h>

#include "common/history.h"
#include "daemon/process/quota.h"
#include "daemon/screens/id_index.h"
#include "protocol/widget_spec.h"

#define WIDGETS_PER_SCREEN_MAX 2048
#define FRAME_DEPTH_MAX 16

TAILQ_HEAD(widget_list, widget);

struct widget_tree {
	struct quota *quota;
	struct widget_list top;
	struct id_index by_id;
	int unset_count;
};

struct widget {
	TAILQ_ENTRY(widget) sibling;
	struct id_node by_id;
	struct widget *parent; /* a frame, or NULL */
	struct widget_list children;
	enum widget_type type;
	bool set; /* A widget is not drawn until widget_set has been called. */
	struct widget_spec spec;
	struct history *history; /* NULL unless the widget is a graph */
	int64_t start_age_ns;	 /* the screen's age when the widget began to scroll */
	const char *id;
};

/* The tree owns the widget. Returns 0, -ENOSPC for too many widgets, -ELOOP
 * for frames nested too deeply, -EDQUOT or -ENOMEM. */
int widget_create(struct widget_tree *tree, struct widget *parent, const char *id,
		  enum widget_type type);

/* Destroying a frame also destroys the widgets inside it. */
void widget_destroy(struct widget_tree *tree, struct widget *widget);
void widget_destroy_all(struct widget_tree *tree, struct widget_list *list);

/* Returns the first widget with this id, in order of creation and looking into frames, or NULL. */
struct widget *widget_find(const struct widget_tree *tree, const char *id);

/* Takes over the contents of spec, even if it fails. Returns 0 or -EDQUOT. */
int widget_set(struct widget_tree *tree, struct widget *widget, struct widget_spec *spec,
	       int64_t age_ns);

/* These return the size of the widget's box, which may be 0 or negative. */
int64_t widget_box_cols(const struct widget *widget);
int64_t widget_box_rows(const struct widget *widget);

#endif
