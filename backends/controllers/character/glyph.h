/* glyph.h: the 5x8 dots of a character or a shape. */
#ifndef BACKENDS_CONTROLLERS_CHARACTER_GLYPH_H
#define BACKENDS_CONTROLLERS_CHARACTER_GLYPH_H

#include <string.h>

#include "backends/font/font5x8.h"

/* Draws the cell's character or shape. Returns false if we have no dots for it. */
bool glyph_draw(struct glyph *glyph, struct cell cell);

static inline bool glyph_equal(const struct glyph *a, const struct glyph *b)
{
	return memcmp(a->rows, b->rows, sizeof(a->rows)) == 0;
}

#endif
