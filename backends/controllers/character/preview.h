/* preview.h: the glass of a character module. */
#ifndef BACKENDS_CONTROLLERS_CHARACTER_PREVIEW_H
#define BACKENDS_CONTROLLERS_CHARACTER_PREVIEW_H

#include "backends/controllers/character/cgram.h"

/* Fills in the geometry of a zeroed snapshot. */
void preview_start(struct snapshot *snapshot, const struct module *module);

/* Draws the cell that shows the code. cgram holds the rows of all slots, and the slots only lend
 * their labels. ROM characters are drawn in a font of the same proportions, not dot for dot. */
void preview_cell(struct snapshot *snapshot, enum rom rom, int cell, uint8_t code,
		  const uint8_t *cgram, const struct slot *slots);

#endif
