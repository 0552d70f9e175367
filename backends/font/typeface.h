/* typeface.h: the fixed-width fonts of graphic panels, and the grid of cells that each gives. */
#ifndef BACKENDS_FONT_TYPEFACE_H
#define BACKENDS_FONT_TYPEFACE_H

#include <stddef.h>

#include "backends/font/font.h"
#include "backends/font/sprite.h"
#include "backends/font/unifont.h"

struct typeface {
	const char *name;
	int width, height;
	const struct fixed_font *font; /* NULL for 6x8, which is made from others */
};

extern const struct typeface typefaces[];
extern const size_t typeface_count;

/* Returns NULL for an unknown name. */
const struct typeface *typeface_find(const char *name);

/* How cells lie on a panel's dots. */
struct grid {
	const struct typeface *typeface;
	int cols, rows;
	int cell_width, cell_height;
	int spare_x, spare_y; /* the dots that no cell covers */
};

/* Fits as many cells as it can, and spreads the rows out. With room_to_shift it keeps some rows of
 * dots spare for the pixel shift, where that costs no row of cells. */
struct grid grid_make(const struct typeface *typeface, int width, int height, bool room_to_shift);

struct glyph_request {
	uint32_t character;
	int width, height; /* of the box: one cell, or more for a double-width character */
	bool inverse;	   /* the character will be shown light on dark */
};

/* Draws the character from the best font that has it. Failing that it draws the character without
 * its accent, or an empty box. unifont may be NULL. */
void typeface_draw(const struct typeface *typeface, struct unifont *unifont, struct sprite *sprite,
		   struct glyph_request request);

#endif
