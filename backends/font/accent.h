/* accent.h: capitals with a mark above them. Where rows are short, the fonts squash these
 * to the height of small letters or leave the mark out, so they are put together here. */
#ifndef BACKENDS_FONT_ACCENT_H
#define BACKENDS_FONT_ACCENT_H

#include "backends/font/sprite.h"

/* Returns E for É, and 0 for a character that is no such capital. */
uint32_t accent_base(uint32_t character);

/* Adds the accent to a sprite of accent_base(character), whose letter loses one row. Returns false,
 * with nothing changed, if the font has room to draw the accent itself. */
bool accent_add(struct sprite *sprite, uint32_t character);

#endif
