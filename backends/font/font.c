#include "backends/font/font.h"

#include <stdlib.h>

static int compare_chars(const void *key, const void *entry)
{
	uint32_t a = *(const uint32_t *)key, b = *(const uint16_t *)entry;

	return (a > b) - (a < b);
}

const uint8_t *font_find(const struct fixed_font *font, uint32_t character)
{
	const uint16_t *found = bsearch(&character, font->chars, font->count,
					sizeof(font->chars[0]), compare_chars);
	size_t glyph_bytes = (size_t)font->height * (((size_t)font->width + 7) / 8);

	return found ? font->bits + (size_t)(found - font->chars) * glyph_bytes : NULL;
}

const struct proportional_glyph *font_find_glyph(const struct proportional_font *font,
						 uint32_t character)
{
	size_t guess = character - ' ';

	if (guess < font->count && font->glyphs[guess].character == character)
		return &font->glyphs[guess];
	return bsearch(&character, font->glyphs, font->count, sizeof(font->glyphs[0]),
		       compare_chars);
}
