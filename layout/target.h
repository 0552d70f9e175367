/* target.h: what a card is laid out on: cells or dots, and the font sizes that are available. */
#ifndef LAYOUT_TARGET_H
#define LAYOUT_TARGET_H

#include "common/text.h"

/* The metrics of one font size, in the target's units. */
struct font_size {
	int cap;     /* the height of capitals and digits */
	int descent; /* the depth below the baseline */
	int leading; /* between lines of running text */
};

struct font {
	int size;
	bool bold;
	bool fixed; /* every character is as wide as the next */
	bool heavy; /* On pixels, bold is a medium weight, and this is the boldest. */
};

struct layout_target {
	int width, height;
	int unit_width, unit_height;   /* in dots */
	const struct font_size *sizes; /* the smallest first */
	int usual_size;		       /* an index into sizes; smaller ones are a last resort */
	int text_sizes, size_count;    /* sizes from text_sizes on are for numbers only */
	int (*advance)(const struct layout_target *target, struct font font, uint32_t character);
	bool dots, graphs;  /* the units are dots; graphs can be drawn */
	bool spaced_digits; /* see digits_are_spaced() */
	bool double_width;  /* a wide character takes two cells */
	bool pixels; /* The dots have colours, and each size is the height of its capitals. */
	void *fonts; /* for advance() */
};

/* True if there is room for a heading and more than a line below it. */
static inline bool target_is_tall(const struct layout_target *target)
{
	return target->height > (target->dots ? 32 : 2);
}

static inline bool target_has_tall_dots(const struct layout_target *target)
{
	return target->dots && target_is_tall(target);
}

/* True if a big digit has a gap after it, where a point or colon goes. Digits that are two rows
 * high have slim strokes, and bring their own gaps. */
static inline bool digits_are_spaced(const struct layout_target *target, int size)
{
	return target->spaced_digits && target->sizes[size].cap > 2;
}

/* Returns how many characters from the text's end fit into the width. */
size_t count_fitting_end(const struct layout_target *target, struct font font, struct text text,
			 int width);

/* Returns the target for a character module, whose larger font sizes are big digits. */
struct layout_target target_of_cells(int cols, int rows);

/* Returns the target for LCDd's widgets: no graphs, and big digits only as high as the display. */
struct layout_target target_of_lcdd(int cols, int rows);

#endif
