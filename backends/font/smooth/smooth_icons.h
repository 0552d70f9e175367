/* smooth_icons.h: the icons at any size, with smooth edges. */
#ifndef BACKENDS_FONT_SMOOTH_SMOOTH_ICONS_H
#define BACKENDS_FONT_SMOOTH_SMOOTH_ICONS_H

#include "backends/font/smooth/freetype.h"

/* Returns a square mask, which the caller frees; or NULL for no icon, or without memory. */
struct mask *smooth_icon_draw(const struct freetype *freetype, uint32_t character, int size);

bool smooth_icon_exists(uint32_t character);

#endif
