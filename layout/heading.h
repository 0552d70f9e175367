/* heading.h: a card's heading. */
#ifndef LAYOUT_HEADING_H
#define LAYOUT_HEADING_H

#include "layout/setter.h"

int heading_height(const struct setter *setter, int face);
/* At the top. */
void put_heading(struct setter *setter, int face, bool with_note);
/* False if it has a value for which there is no room. */
bool heading_holds_value(const struct setter *setter, int face);

#endif
