/* medium.h: what a card is laid out on: cells or dots, and the type that there is. */
#ifndef LAYOUT_MEDIUM_H
#define LAYOUT_MEDIUM_H

#include "common/text.h"

/* In the medium's units. */
struct face {
	int cap;     /* the height of capitals and figures */
	int descent; /* below them */
	int leading; /* between lines of running text */
};

struct type {
	int face;
	bool bold;
	bool fixed; /* every character is as wide as the next */
};

struct medium {
	int width, height;
	int unit_width, unit_height; /* in dots */
	const struct face *faces;    /* the smallest first */
	int usual_face;		     /* those before it are a last resort */
	int text_faces, face_count;  /* the rest are for figures only */
	int (*advance)(const struct medium *medium, struct type type, uint32_t character);
	bool dots, graphs;
	bool spaced_digits; /* a big digit has a gap after it, where a point or colon goes */
	bool double_width;  /* a wide character takes two cells */
};

/* True if there is room for a heading and more than a line below it. */
static inline bool medium_is_tall(const struct medium *medium)
{
	return medium->height > (medium->dots ? 32 : 2);
}

static inline bool medium_has_tall_dots(const struct medium *medium)
{
	return medium->dots && medium_is_tall(medium);
}

/* How many characters from a text's end fit into the width. */
size_t count_fitting_end(const struct medium *medium, struct type type, struct text text,
			 int width);

/* A character module. */
struct medium medium_of_cells(int cols, int rows);

/* The same through LCDd's widgets: no graphs, and big digits only as high as the display. */
struct medium medium_of_lcdd(int cols, int rows);

#endif
