/* font5x8.h: characters in 5x8 dots, in the proportions of a character module's ROM. */
#ifndef BACKENDS_FONT_FONT5X8_H
#define BACKENDS_FONT_FONT5X8_H

#include <stdbool.h>
#include <stdint.h>

#include "backends/frame.h"

struct glyph {
	uint8_t rows[CELL_HEIGHT]; /* top first, bit 4 leftmost */
};

/* Draws the character. Returns false if no built-in font has it. */
bool font5x8_draw(struct glyph *glyph, uint32_t character);

#endif
