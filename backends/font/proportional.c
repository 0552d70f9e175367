#include "backends/font/proportional.h"

#include "backends/font/fallback.h"
#include "backends/font/font5x8.h"
#include "backends/font/icons.h"
#include "backends/font/typeface.h"
#include "common/icon_names.h"
#include "common/text.h"
#include "common/util.h"

#define TEXT_FONT_SIZES 6
#define WIDE_SIZE_MAX 16
#define KNOWN_ADVANCES 2048

static const struct font_size sizes[] = { { 7, 1, 0 },	{ 8, 2, 2 },  { 9, 3, 2 },  { 11, 3, 2 },
					  { 14, 4, 2 }, { 19, 5, 2 }, { 28, 8, 2 }, { 38, 10, 2 } };

/* The smallest size is made from the 5x8 font. The two largest are smaller ones, doubled. */
static const struct source {
	const struct proportional_font *regular, *bold;
	const char *fallback;
	int scale;
} sources[ARRAY_SIZE(sizes)] = {
	{ NULL, NULL, "5x8", 1 },
	{ &font_helvR10, &font_helvB10, "6x10", 1 },
	{ &font_helvR12, &font_helvB12, "6x13", 1 },
	{ &font_helvR14, &font_helvB14, "9x15", 1 },
	{ &font_helvR18, &font_helvB18, "10x20", 1 },
	{ &font_helvR24, &font_helvB24, "10x20", 1 },
	{ &font_helvR18, &font_helvB18, "10x20", 2 },
	{ &font_helvR24, &font_helvB24, "10x20", 2 },
};

static const struct proportional_font *font_of(struct font font)
{
	if (font.fixed)
		return NULL;
	return font.bold ? sources[font.size].bold : sources[font.size].regular;
}

static bool is_han_or_hangul(uint32_t character)
{
	return character >= 0x3400 && character <= 0xd7a3;
}

/* Returns the character's glyph, or for a symbol that of a lookalike; or NULL. */
static const struct proportional_glyph *find_glyph(struct font font, uint32_t character)
{
	const struct proportional_font *source = font_of(font);
	const struct proportional_glyph *glyph =
		source && !is_han_or_hangul(character) ? font_find_glyph(source, character) : NULL;

	return glyph || !source || character < 0x2000 || is_han_or_hangul(character)
		       ? glyph
		       : font_find_glyph(source, fallback_lookalike(character));
}

static int wide_size(struct font font)
{
	return (int)min64(sizes[font.size].cap + sizes[font.size].descent + (font.size > 0),
			  WIDE_SIZE_MAX);
}

/* Draws a 5x8 character without its blank side columns. Digits keep them, to be equally wide. */
static bool draw_small(struct sprite *sprite, uint32_t character, bool bold)
{
	struct glyph glyph;
	uint8_t ink = is_digit(character) ? 0x1f : 0;

	if (text_is_wide(character) || !font5x8_draw(&glyph, character))
		return false;
	for (int y = 0; y < CELL_HEIGHT; y++)
		ink |= glyph.rows[y];
	*sprite = (struct sprite){ .width = 2, .height = CELL_HEIGHT };
	if (!ink)
		return true;
	sprite->width = 32 - __builtin_clz(ink) - __builtin_ctz(ink) + bold;
	for (int y = 0; y < CELL_HEIGHT; y++) {
		uint32_t row = (uint32_t)glyph.rows[y] << __builtin_clz(ink);

		/* Strokes thicken only where that closes no gap. */
		sprite->rows[y] = row | (bold ? row >> 1 & ~(row << 1) : 0);
	}
	return true;
}

static int find_advance(struct font font, uint32_t character)
{
	const struct source *source = &sources[font.size];
	const struct proportional_glyph *glyph = find_glyph(font, character);
	struct sprite sprite;

	if (icon_by_character(character) && !font.fixed)
		return sizes[font.size].cap + 1;
	if (glyph)
		return glyph->advance * source->scale;
	if (font.size == 0 && !font.fixed && draw_small(&sprite, character, font.bold))
		return sprite.width + 1;
	return (text_is_wide(character)
			? wide_size(font) + 1
			: typeface_find(source->fallback)->width + (font.size == 0)) *
	       source->scale;
}

/* Advances are cached, since a layout asks for each character many times over. */
static int advance(const struct layout_target *target, struct font font, uint32_t character)
{
	static struct {
		uint32_t key; /* 0 while unused */
		int advance;
	} known[KNOWN_ADVANCES];

	character = is_han(character) ? FIRST_HAN : character;

	uint32_t style = 4 * (uint32_t)font.size + 2 * font.bold + font.fixed + 1,
		 key = character * 64 + style;
	size_t at = (character + 97 * style) % KNOWN_ADVANCES;

	(void)target;
	if (known[at].key != key) {
		known[at].key = key;
		known[at].advance = find_advance(font, character);
	}
	return known[at].advance;
}

struct layout_target target_of_dots(int width, int height)
{
	return (struct layout_target){ width,
				       height,
				       1,
				       1,
				       sizes,
				       1,
				       TEXT_FONT_SIZES,
				       ARRAY_SIZE(sizes),
				       advance,
				       .dots = true,
				       .graphs = true };
}

/* Copies the sprite at scale 1 or 2. Doubling rounds the steps: where two neighbouring dots agree,
 * the corner between them follows them. */
static void take_sprite(struct rendered_glyph *rendered, const struct sprite *sprite, int scale)
{
	rendered->width = sprite->width * scale;
	rendered->height = sprite->height * scale;
	for (int y = 0; y < rendered->height && scale == 1; y++) {
		for (int x = 0; x < rendered->width; x += 8)
			rendered->dots.rows[y][x / 8] = (uint8_t)(sprite->rows[y] >> (24 - x));
	}
	for (unsigned y = 0; (int)y < rendered->height && scale == 2; y++) {
		for (int x = 0; x < rendered->width; x++) {
			int col = x / 2, row = (int)(y / 2), dx = x % 2 ? 1 : -1,
			    dy = y % 2 ? 1 : -1;
			bool across = sprite_dot(sprite, col + dx, row),
			     along = sprite_dot(sprite, col, row + dy);
			bool corner = across == along &&
				      sprite_dot(sprite, col - dx, row) != across &&
				      sprite_dot(sprite, col, row - dy) != along;

			bitmap_put(&rendered->dots, x, y,
				   corner ? across : sprite_dot(sprite, col, row));
		}
	}
}

void proportional_draw(struct rendered_glyph *rendered, struct font font, uint32_t character,
		       struct unifont *unifont)
{
	const struct source *source = &sources[font.size];
	const struct proportional_glyph *glyph = find_glyph(font, character);
	int cap = sizes[font.size].cap, ascent;
	struct sprite sprite;

	rendered->x = rendered->y = 0;
	rendered->width = rendered->height = cap;
	if (icon_by_character(character) && !font.fixed &&
	    icon_draw(&rendered->dots, character, cap))
		return;
	if (glyph) {
		sprite_load(&sprite, glyph->width, glyph->height,
			    font_of(font)->bits + glyph->offset);
		rendered->x = glyph->left * source->scale;
		ascent = glyph->height + glyph->bottom;
	} else if (font.size == 0 && !font.fixed && draw_small(&sprite, character, font.bold)) {
		ascent = cap;
	} else {
		const struct typeface *typeface = typeface_find(source->fallback);
		int size = wide_size(font);

		typeface_draw(typeface, unifont, &sprite,
			      text_is_wide(character)
				      ? (struct glyph_request){ character, size, size, false }
				      : (struct glyph_request){ character, typeface->width,
								typeface->height, false });
		ascent = text_is_wide(character) ? size - size / 7 : typeface->font->ascent;
	}
	rendered->y = cap - ascent * source->scale;
	take_sprite(rendered, &sprite, source->scale);
}
