/* round_art.h: drawings that only a colour screen uses. */
#ifndef BACKENDS_FONT_SMOOTH_ROUND_ART_H
#define BACKENDS_FONT_SMOOTH_ROUND_ART_H

#include <stdint.h>

/* Returns the character's shapes, in the words of icons_art.h, or NULL if it has none here. */
const int8_t *round_art_find(uint32_t character);

#endif
