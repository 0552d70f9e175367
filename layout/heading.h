/* heading.h: a card's heading. */
#ifndef LAYOUT_HEADING_H
#define LAYOUT_HEADING_H

#include "layout/context.h"

int heading_height(const struct layout_context *layout, int size);
/* Places the heading at the top: its icon, its title, and its value or page number and note. */
void put_heading(struct layout_context *layout, int size, bool with_note);
/* True if the heading has room for its value beside the title. */
bool heading_holds_value(const struct layout_context *layout, int size);

#endif
