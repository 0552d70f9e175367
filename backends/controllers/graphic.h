/* graphic.h: what all graphic controllers do with a frame and with a preview. */
#ifndef BACKENDS_CONTROLLERS_GRAPHIC_H
#define BACKENDS_CONTROLLERS_GRAPHIC_H

#include "backends/panel.h"

/* The first member of each graphic controller's own state. */
struct graphic {
	struct panel panel;
	struct raster dots; /* the latest frame's, rotated and inverted as the module asks */
	uint32_t text[SNAPSHOT_ROWS_MAX][SNAPSHOT_COLS_MAX];
};

void graphic_read_keys(struct reader *reader, struct module *module);
void graphic_init(struct graphic *graphic, const struct module *module,
		  const struct wiring *wiring);
void graphic_take_frame(struct graphic *graphic, const struct frame *frame);

/* Tells whether the controller's model shows a dot, in the positions of graphic->dots. */
typedef bool graphic_dot_fn(const struct graphic *graphic, int x, int y);

/* A module that is mounted upside down appears upright, as it does to its owner. */
void graphic_snapshot(const struct graphic *graphic, graphic_dot_fn *dot,
		      struct snapshot *snapshot);

#endif
