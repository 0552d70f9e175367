/* cells.h: the difference between a frame and a character module's glass.
 *
 * It is handed out a piece at a time: some cells, with whatever glyphs they need. What is handed
 * out must go out. So "shown" is the module's RAM as it will be then, and a new frame can arrive
 * at any moment. */
#ifndef BACKENDS_CONTROLLERS_CHARACTER_CELLS_H
#define BACKENDS_CONTROLLERS_CHARACTER_CELLS_H

#include "backends/controllers/character/cgram.h"

/* How a controller takes the pieces. */
struct cell_writer {
	/* The codes are in shown, and lie in one row. Cells count along the rows. */
	void (*text)(void *context, int first, int count);
	void (*glyph)(void *context, int slot);
	void *context;
	int run_max; /* cells in one text */
	int gap_max; /* right cells between two wrong ones that are cheaper to send than to skip */
	bool whole_rows; /* it cannot write less */
};

struct cells {
	const struct module *module;
	struct cell_writer writer;
	struct ram shown;
	struct plan plan;
	bool stale[CELLS_MAX]; /* to be rewritten even if it seems right */
	int count;
	int scan; /* the cell to look at next */
};

void cells_init(struct cells *cells, const struct module *module, struct cell_writer writer);

/* The glass has been cleared, and its glyphs are unknown. */
void cells_forget(struct cells *cells);

void cells_show(struct cells *cells, const struct frame *frame);

/* Hands out the glyphs that are on show and stay so, and every cell with the next pieces. It
 * forgets the other glyphs. */
void cells_repair(struct cells *cells);

/* Hands out the next piece. Returns false if nothing differs. */
bool cells_write_next(struct cells *cells);

#endif
