/* canvas.h: a window onto a frame, which moves and clips what is drawn through it. */
#ifndef DAEMON_RENDER_CANVAS_H
#define DAEMON_RENDER_CANVAS_H

#include "daemon/render/viewport.h"

/* Positions count from 1, as in the protocol. They are 64 bits wide so that no
 * sum of a client's 32-bit numbers can overflow. */
struct canvas {
	struct frame *frame;
	const struct surface *surface;
	int dots_x, dots_y; /* where the frame's first cell lies among its dots */
	bool cells_only;    /* on a graphic panel, leave the dots alone */
	/* If this is set, a cell's dots are drawn only when needed, since another widget may yet
	 * cover it. There is a word for each row, with a bit for each cell that awaits its dots. */
	uint64_t *unpainted;
	int64_t shift_x, shift_y;	  /* from a position here to one on the frame */
	int64_t cols, rows;		  /* the window's size, visible or not */
	int64_t left, top, right, bottom; /* the positions that are visible */
};

struct canvas canvas_whole(struct frame *frame, const struct surface *surface, int dots_x,
			   int dots_y);

/* Returns a copy that changes only cells: the text preview of a widget that draws its own dots. */
struct canvas canvas_cells_only(const struct canvas *canvas);
bool canvas_has_dots(const struct canvas *canvas);

/* Draws the dots of the cells that await them. Returns false if it stopped at the deadline. */
bool canvas_paint(const struct canvas *canvas, int64_t deadline_ns);

/* Returns a viewport whose origin is the top left of a cell. The canvas must have dots. */
struct viewport canvas_viewport(const struct canvas *canvas, int64_t x, int64_t y);

/* Returns a window whose top left is at (x, y) of its parent, and which the parent clips. */
struct canvas canvas_window(const struct canvas *parent, int64_t x, int64_t y, int64_t cols,
			    int64_t rows);

/* Moves whatever is drawn from now on up by this many rows. */
void canvas_scroll(struct canvas *canvas, int64_t rows);

bool canvas_is_visible(const struct canvas *canvas);

/* Sets a cell, if it is visible. Text that is put on an inverse cell becomes inverse too. */
void canvas_put(const struct canvas *canvas, int64_t x, int64_t y, struct cell cell);

/* Puts count copies from (x, y) to the right, at a cost bounded by what is visible. */
void canvas_fill(const struct canvas *canvas, int64_t x, int64_t y, int64_t count,
		 struct cell cell);

/* Writes the text with its first character at (x, y). */
void canvas_write(const struct canvas *canvas, int64_t x, int64_t y, const struct text *text);

static inline struct cell cell_of(uint32_t character)
{
	return (struct cell){ CELL_TEXT, character };
}

#endif
