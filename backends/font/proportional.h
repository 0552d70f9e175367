/* proportional.h: proportional type for cards on graphic modules. */
#ifndef BACKENDS_FONT_PROPORTIONAL_H
#define BACKENDS_FONT_PROPORTIONAL_H

#include "backends/font/unifont.h"
#include "common/bitmap.h"
#include "layout/target.h"

struct layout_target target_of_dots(int width, int height);

/* A character's dots, and where they lie from the pen and from the top of the capitals. */
struct rendered_glyph {
	struct bitmap dots;
	int x, y, width, height;
};

/* Always draws something; what the type lacks comes from the fixed fonts. unifont may be NULL. */
void proportional_draw(struct rendered_glyph *rendered, struct font font, uint32_t character,
		       struct unifont *unifont);

#endif
