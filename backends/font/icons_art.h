/* icons_art.h: how the icons' drawings are kept. */
#ifndef BACKENDS_FONT_ICONS_ART_H
#define BACKENDS_FONT_ICONS_ART_H

#include <stddef.h>
#include <stdint.h>

#define ART_ROWS 11
#define ART_REACH 28

/* A shape is any of the prefixes, its kind, and its numbers. Shapes lie in a square
 * from -ART_REACH to ART_REACH, with y growing downwards. */
enum shape_word {
	BOX = 100, /* left, top, right, bottom */
	FRAME,	   /* left, top, right, bottom, thickness */
	DISC,	   /* x, y, radius */
	POLYGON,   /* x and y of each corner */
	END,
	CUT,	/* prefix: it takes dots away */
	MIRROR, /* prefix: also with left and right swapped */
	TURN,	/* prefix: also at each quarter turn */
};

struct icon_art {
	uint32_t character;
	char dots[ART_ROWS][36]; /* side by side: 5x8, and squares of 7, 9 and 11 */
	int8_t shapes[48];	 /* for larger sizes */
};

extern const struct icon_art icon_arts[];
extern const size_t icon_art_count;

#endif
