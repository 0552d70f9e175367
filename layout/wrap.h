/* wrap.h: make text fit a width, by shortening it or by breaking it into lines. */
#ifndef LAYOUT_WRAP_H
#define LAYOUT_WRAP_H

#include "layout/context.h"

/* Keeps what tells a name from its neighbours: the end of a path, or else its start and its end.
 * The text lasts as long as the draw list. */
struct text text_shorten(struct layout_context *layout, struct font font, struct text text,
			 int width);

/* The same for a row's label. Where that would make it like another, it keeps where they differ. */
struct text label_shorten(struct layout_context *layout, struct font font, struct text label,
			  int width);

enum split {
	SPLIT_NONE,
	SPLIT_AT_MARK, /* within a word, after a slash, a dash or the like */
	SPLIT_ANYWHERE,
	SPLIT_FIGURE, /* which is never allowed */
};

/* Takes the next line off *rest, and raises *worst if it has to. Returns false at the end. */
bool wrap_line(const struct layout_context *layout, struct font font, int width, struct text *rest,
	       struct text *line, enum split *worst);

#endif
