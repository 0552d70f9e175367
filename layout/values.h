/* values.h: the room that values keep, and big figures with their units. */
#ifndef LAYOUT_VALUES_H
#define LAYOUT_VALUES_H

#include "layout/context.h"

/* The room that one of a row's values keeps, so that other figures move nothing. */
int value_room(const struct layout_context *layout, struct font font, const struct card_row *row,
	       enum card_text which);

/* A figure with its unit in smaller type. The width is 0 if the font size cannot show it. With a
 * row it is the room that it keeps. */
int figure_width(const struct layout_context *layout, int size, struct text text);
int figure_room(const struct layout_context *layout, int size, const struct card_row *row);
/* The same without the last digit that it may get but has never had, as for 100%. */
int figure_usual_room(const struct layout_context *layout, int size, const struct card_row *row);
void put_figure(struct layout_context *layout, int size, int x, int y, struct text text);

#endif
