/* font.h: the misc-fixed bitmap fonts, converted when the project is built. */
#ifndef BACKENDS_FONT_FONT_H
#define BACKENDS_FONT_FONT_H

#include <stddef.h>
#include <stdint.h>

struct font {
	int width, height;
	int ascent; /* rows above the baseline */
	size_t count;
	const uint16_t *chars; /* sorted */
	const uint8_t *bits;   /* for each character: height rows of whole bytes, bit 7 leftmost */
};

extern const struct font font_5x7, font_5x8, font_6x9, font_6x10, font_6x12, font_6x13, font_8x13,
	font_9x15, font_10x20;

/* Returns the character's rows, or NULL if the font lacks it. */
const uint8_t *font_find(const struct font *font, uint32_t character);

#endif
