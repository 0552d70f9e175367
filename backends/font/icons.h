/* icons.h: the pictures of the icons that common/icon_names.h names. */
#ifndef BACKENDS_FONT_ICONS_H
#define BACKENDS_FONT_ICONS_H

#include "backends/frame.h"
#include "common/bitmap.h"

#define ICON_SIZE_MIN 7
#define ICON_SIZE_MAX 60

/* Clears the bitmap and draws the icon in the square of this size at its top left.
 * Returns false if the character is no icon, or the size is beyond the limits. */
bool icon_draw(struct bitmap *dots, uint32_t character, int size);

/* Draws the icon in 5x8 dots, with bit 4 leftmost. Returns false if the character is no icon. */
bool icon_draw_5x8(uint8_t rows[CELL_HEIGHT], uint32_t character);

#endif
