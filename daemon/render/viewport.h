/* viewport.h: draw dots on a graphic frame, relative to a cell and clipped to a window. */
#ifndef DAEMON_RENDER_VIEWPORT_H
#define DAEMON_RENDER_VIEWPORT_H

#include "backends/frame.h"
#include "daemon/screens/screen.h"

struct viewport {
	struct raster *dots;
	int64_t x, y;			  /* where the viewport's (0, 0) lies in the raster */
	int64_t left, top, right, bottom; /* the clip box; right and bottom are exclusive */
	int cell_width, cell_height;
};

void viewport_fill(const struct viewport *viewport, int64_t x, int64_t y, int64_t width,
		   int64_t height, bool on);

/* Copies a row of a bitmap. Unless opaque is set, dots that are off leave the background alone. */
void viewport_blit(const struct viewport *viewport, int64_t x, int64_t y, const uint8_t *row,
		   int width, bool opaque);

/* Replaces a box as wide as a cell, and this high, with the cell's picture. */
void viewport_draw_cell(const struct viewport *viewport, const struct surface *surface,
			struct cell cell, int height);

/* The rows of a cell that a horizontal bar takes, level with the text. */
struct band {
	int top, height;
};

struct band viewport_bar_band(const struct viewport *viewport);

#endif
