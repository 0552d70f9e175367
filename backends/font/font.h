/* font.h: the X11 bitmap fonts, converted when the project is built. */
#ifndef BACKENDS_FONT_FONT_H
#define BACKENDS_FONT_FONT_H

#include <stddef.h>
#include <stdint.h>

struct fixed_font {
	int width, height;
	int ascent; /* rows above the baseline */
	size_t count;
	const uint16_t *chars; /* sorted */
	const uint8_t *bits;   /* for each character: height rows of whole bytes, bit 7 leftmost */
};

extern const struct fixed_font font_5x7, font_5x8, font_6x9, font_6x10, font_6x12, font_6x13,
	font_8x13, font_9x15, font_10x20;

/* Returns the character's rows, or NULL if the font lacks it. */
const uint8_t *font_find(const struct fixed_font *font, uint32_t character);

struct proportional_glyph {
	uint16_t character;
	uint16_t offset; /* into bits: height rows of whole bytes, bit 7 leftmost */
	int8_t advance, width, height;
	int8_t left, bottom; /* offsets from the glyph's origin on the baseline */
};

struct proportional_font {
	size_t count;
	const struct proportional_glyph *glyphs; /* sorted */
	const uint8_t *bits;
};

/* Adobe's Helvetica, regular and bold. */
extern const struct proportional_font font_helvR10, font_helvR12, font_helvR14, font_helvR18,
	font_helvR24, font_helvB10, font_helvB12, font_helvB14, font_helvB18, font_helvB24;

const struct proportional_glyph *font_find_glyph(const struct proportional_font *font,
						 uint32_t character);

#endif
