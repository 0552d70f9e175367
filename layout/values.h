/* values.h: the widths to reserve for changing values, and big numbers with their units. */
#ifndef LAYOUT_VALUES_H
#define LAYOUT_VALUES_H

#include "layout/context.h"

/* Returns the width to reserve for one of a row's texts, so that a new number moves nothing. */
int value_room(const struct layout_context *layout, struct font font, const struct card_row *row,
	       enum card_text which);

/* A figure is a big number with its unit in a smaller font. figure_width() measures a text, and
 * figure_room() gives the width to reserve. Both return 0 if the font size cannot show it. */
int figure_width(const struct layout_context *layout, int size, struct text text);
int figure_room(const struct layout_context *layout, int size, const struct card_row *row);
/* Returns figure_room() less the one digit that is seldom needed, such as the third of 100%. */
int figure_usual_room(const struct layout_context *layout, int size, const struct card_row *row);
void put_figure(struct layout_context *layout, int size, int x, int y, struct text text);

#endif
