/* proportional.h: the proportional fonts for cards on graphic modules. */
#ifndef BACKENDS_FONT_PROPORTIONAL_H
#define BACKENDS_FONT_PROPORTIONAL_H

#include "backends/font/unifont.h"
#include "common/bitmap.h"
#include "layout/target.h"

/* Returns the layout target for a graphic module of this size, with these fonts' metrics. */
struct layout_target target_of_dots(int width, int height);

/* A character's dots. x counts from the glyph's origin, and y from the top of the capitals. */
struct rendered_glyph {
	struct bitmap dots;
	int x, y, width, height;
};

/* Draws the character, from the fixed fonts if this font lacks it. unifont may be NULL. */
void proportional_draw(struct rendered_glyph *rendered, struct font font, uint32_t character,
		       struct unifont *unifont);

#endif
