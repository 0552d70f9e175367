/* heading.h: a card's heading. */
#ifndef LAYOUT_HEADING_H
#define LAYOUT_HEADING_H

#include "layout/context.h"

int heading_height(const struct layout_context *layout, int size);
/* At the top. */
void put_heading(struct layout_context *layout, int size, bool with_note);
/* False if it has a value for which there is no room. */
bool heading_holds_value(const struct layout_context *layout, int size);

#endif
