/* icon_shapes.h: finds an icon's drawing, and reads its shapes one by one. */
#ifndef BACKENDS_FONT_ICON_SHAPES_H
#define BACKENDS_FONT_ICON_SHAPES_H

#include <stdbool.h>

#include "backends/font/icons_art.h"

struct icon_shape {
	int kind;
	bool cut, mirror, turn;
	const int8_t *numbers;
	int count;
	int size; /* of the icon; the caller sets this */
};

/* Returns NULL if the character is no icon. */
const struct icon_art *icon_art_find(uint32_t character);

/* Fills in a zeroed shape from a word that is not END. Returns where the next shape begins. */
const int8_t *icon_shape_read(struct icon_shape *shape, const int8_t *word);

#endif
