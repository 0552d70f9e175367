/* wrap.h: make text fit a width, by shortening it or by breaking it into lines. */
#ifndef LAYOUT_WRAP_H
#define LAYOUT_WRAP_H

#include "layout/context.h"

/* Shortens text to the width. It keeps the end of a path, and of any other name the start and an
 * ending such as the 2 of disk2. The result lasts as long as the draw list. */
struct text text_shorten(struct layout_context *layout, struct font font, struct text text,
			 int width);

/* Shortens a row's label. If it would then equal another label, it keeps the part that differs. */
struct text label_shorten(struct layout_context *layout, struct font font, struct text label,
			  int width);

enum split {
	SPLIT_NONE,
	SPLIT_AT_MARK, /* within a word, after a slash, a dash or the like */
	SPLIT_ANYWHERE,
	SPLIT_FIGURE, /* a big number does not fit, which is never allowed */
};

/* Takes the next line off *rest. Raises *worst if it splits a word. Returns false at the end. */
bool wrap_line(const struct layout_context *layout, struct font font, int width, struct text *rest,
	       struct text *line, enum split *worst);

#endif
