/* cells.h: the difference between a frame and a character module's glass.
 *
 * The controller gets it in runs: a few cells, with the glyphs that they need. It must send every
 * run that it gets. "shown" is therefore the module's RAM as it will be after those runs, and a new
 * frame can arrive at any moment. */
#ifndef BACKENDS_CONTROLLERS_CHARACTER_CELLS_H
#define BACKENDS_CONTROLLERS_CHARACTER_CELLS_H

#include "backends/controllers/character/cgram.h"

/* The callbacks through which a controller gets the runs, and the limits on them. */
struct cell_writer {
	/* Sends count codes of one row, from shown.codes[first]. Cells count along the rows. */
	void (*text)(void *context, int first, int count);
	void (*glyph)(void *context, int slot);
	void *context;
	int run_max;	 /* the most cells in one call of text() */
	int gap_max;	 /* the most unchanged cells to send rather than a new address */
	bool whole_rows; /* the module takes only whole rows */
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

/* Call this after clearing the glass. It marks every cell as blank and every glyph as unknown. */
void cells_forget(struct cells *cells);

/* Sets the frame that the glass should show. It sends nothing. */
void cells_show(struct cells *cells, const struct frame *frame);

/* Sends the glyphs that are on show and still needed, and forgets the others. It also marks every
 * cell to be sent again by cells_write_next(). */
void cells_repair(struct cells *cells);

/* Passes the next run to the writer. Returns false if the glass already shows the frame. */
bool cells_write_next(struct cells *cells);

#endif
