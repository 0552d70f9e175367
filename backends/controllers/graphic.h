/* graphic.h: what all graphic controllers do with a frame and with a preview. */
#ifndef BACKENDS_CONTROLLERS_GRAPHIC_H
#define BACKENDS_CONTROLLERS_GRAPHIC_H

#include "backends/panel.h"

/* The first member of each graphic controller's own state. */
struct graphic {
	struct panel panel;
	struct raster dots; /* the latest frame's, rotated and inverted as the module asks */
	uint32_t text[SNAPSHOT_ROWS_MAX][SNAPSHOT_COLS_MAX]; /* its cells, for text previews */
	/* Tells whether the glass shows a dot. Positions are the same as in dots above. */
	bool (*shows_dot)(const struct graphic *graphic, int x, int y);
};

void graphic_read_keys(struct reader *reader, struct module *module);
void graphic_init(struct graphic *graphic, const struct module *module, const struct wiring *wiring,
		  bool (*shows_dot)(const struct graphic *, int x, int y));
/* Copies the frame into dots and text. A controller's show() calls this first. */
void graphic_take_frame(struct graphic *graphic, const struct frame *frame);

/* Every graphic controller's snapshot(). A module that is mounted upside down appears upright. */
void graphic_snapshot(const struct panel *panel, struct snapshot *snapshot);

#endif
