/* faces.h: the font files of a colour screen, and which of them has a character. */
#ifndef BACKENDS_FONT_SMOOTH_FACES_H
#define BACKENDS_FONT_SMOOTH_FACES_H

#include "backends/font/smooth/freetype.h"
#include "layout/target.h"

#define FACES_MAX 12

struct faces {
	struct freetype freetype;
	FT_Face list[FACES_MAX];
	bool tried[FACES_MAX];
};

/* Takes a zeroed struct, and opens Roboto. Returns NULL, or a sentence that says what to install.
 * Close the faces in either case. */
const char *faces_open(struct faces *faces);
void faces_close(struct faces *faces);

/* Returns the size of the type whose capitals are this high, in SUBPIXELS. */
static inline int type_size(int cap)
{
	return cap * SUBPIXELS * 2048 / 1456;
}

/* Returns the character's natural advance, in thousandths of the type's size. */
int faces_advance(struct faces *faces, struct font font, uint32_t character);

bool faces_have(struct faces *faces, struct font font, uint32_t character);

/* Draws the character in the middle of this many pixels, and narrower if it needs more. A character
 * that no font has becomes a box. The caller frees the result, which is NULL without memory. */
struct mask *faces_draw(struct faces *faces, struct font font, uint32_t character, int advance);

#endif
