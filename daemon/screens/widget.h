/* widget.h: the widgets of a screen, as a tree of frames. */
#ifndef DAEMON_SCREENS_WIDGET_H
#define DAEMON_SCREENS_WIDGET_H

#include "daemon/screens/screen.h"
#include "protocol/widget_spec.h"

/* As many as the widest display has dots. */
#define HISTORY_MAX BITMAP_WIDTH_MAX

/* A graph's values, the newest first. */
struct history {
	int count;
	float values[HISTORY_MAX];
};

struct widget {
	TAILQ_ENTRY(widget) sibling;
	struct id_node by_id;
	struct widget *parent; /* a frame, or NULL */
	struct widget_list children;
	enum widget_type type;
	bool set; /* until then it is not drawn */
	struct widget_spec spec;
	struct history *history; /* a graph's, else NULL */
	int64_t start_age_ns;	 /* the screen's age when its motion began */
	char id[];
};

/* The screen owns the widget. Returns 0, -ENOSPC for too many widgets, -ELOOP
 * for frames nested too deeply, -EDQUOT or -ENOMEM. */
int widget_create(struct screen *screen, struct widget *parent, const char *id,
		  enum widget_type type, int64_t now_ns);

/* Both take a frame's children along. */
void widget_destroy(struct screen *screen, struct widget *widget);
void widget_destroy_all(struct screen *screen, struct widget_list *list);

/* Returns the first with this id in order of creation, descending into frames, or NULL. */
struct widget *widget_find(const struct screen *screen, const char *id);

/* Takes spec over, whatever the outcome. Returns 0 or -EDQUOT. */
int widget_set(struct screen *screen, struct widget *widget, struct widget_spec *spec,
	       int64_t now_ns);

/* Adds a value to a graph. */
void widget_push(struct widget *widget, float value);

/* The size of a widget's box; it may be 0 or less. */
int64_t widget_box_cols(const struct widget *widget);
int64_t widget_box_rows(const struct widget *widget);

#endif
