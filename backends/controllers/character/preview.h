/* preview.h: draw a character module's RAM into a snapshot. */
#ifndef BACKENDS_CONTROLLERS_CHARACTER_PREVIEW_H
#define BACKENDS_CONTROLLERS_CHARACTER_PREVIEW_H

#include "backends/controllers/character/cgram.h"

/* Fills in the geometry of a zeroed snapshot. */
void preview_start(struct snapshot *snapshot, const struct module *module);

/* Draws the dots of one cell. */
void preview_glyph(struct snapshot *snapshot, int col, int row, const struct glyph *glyph);

/* Draws one cell that holds the code. cgram has the dots of all slots; slots gives only their
 * labels. ROM characters are drawn in a font of the same proportions, not dot for dot. */
void preview_cell(struct snapshot *snapshot, enum rom rom, int cell, uint8_t code,
		  const uint8_t *cgram, const struct slot *slots);

#endif
