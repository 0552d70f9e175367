/* cgram.h: turn a frame into character codes, sharing out the eight custom glyphs. */
#ifndef BACKENDS_CONTROLLERS_CHARACTER_CGRAM_H
#define BACKENDS_CONTROLLERS_CHARACTER_CGRAM_H

#include "backends/controllers/character/glyph.h"
#include "backends/module.h"

#define GLYPH_SLOTS 8
#define CELLS_MAX 160

struct slot {
	bool loaded;
	struct glyph glyph;
	uint32_t label; /* what a text preview shows for it */
	uint64_t last_used;
};

/* The contents of the chip's RAM. Cells count along the rows; a code below
 * GLYPH_SLOTS shows that slot. */
struct ram {
	uint8_t codes[CELLS_MAX];
	struct slot slots[GLYPH_SLOTS];
};

struct plan {
	struct ram ram;
	uint8_t fallback[CELLS_MAX]; /* a ROM code to show while a cell's slot is reloaded */
};

/* Chooses the codes and glyphs for the frame, changing as little of shown as possible. */
void cgram_plan(struct plan *plan, const struct frame *frame, const struct module *module,
		const struct ram *shown);

#endif
