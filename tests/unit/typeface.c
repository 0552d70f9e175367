/* The shapes of single characters, in every grid font and on character modules. */
#include "backends/font/typeface.h"

#include <uchar.h>
#include <utf8proc.h>

#include "backends/font/font5x8.h"
#include "common/icon_names.h"
#include "tests/support/test.h"

/* Each typeface plain and inverse, and last a character module's 5x8. */
#define STYLES (2 * typeface_count + 1)

static const char *name_of(size_t style)
{
	return style / 2 < typeface_count ? typefaces[style / 2].name : "a character module";
}

static struct sprite draw(size_t style, uint32_t character)
{
	struct sprite sprite = { .width = CELL_WIDTH, .height = CELL_HEIGHT };
	const struct typeface *face = &typefaces[style / 2];
	struct glyph glyph;

	if (style / 2 < typeface_count) {
		typeface_draw(
			face, NULL, &sprite,
			(struct glyph_request){ character, face->width, face->height, style % 2 });
	} else if (font5x8_draw(&glyph, character)) {
		for (int y = 0; y < CELL_HEIGHT; y++)
			sprite.rows[y] = (uint32_t)glyph.rows[y] << (32 - CELL_WIDTH);
	}
	return sprite;
}

static bool look_alike(size_t style, uint32_t a, uint32_t b)
{
	struct sprite first = draw(style, a), second = draw(style, b);

	return memcmp(&first, &second, sizeof(first)) == 0;
}

static int top_of(const struct sprite *sprite)
{
	int y = 0;

	while (y < sprite->height && !sprite->rows[y])
		y++;
	return y;
}

static int bottom_of(const struct sprite *sprite)
{
	int y = sprite->height - 1;

	while (y > 0 && !sprite->rows[y])
		y--;
	return y;
}

TEST(every_icon_has_its_own_picture)
{
	for (size_t style = 0; style < STYLES; style++) {
		for (size_t i = 0; i < named_icon_count; i++) {
			bool alike = look_alike(style, named_icons[i].character, 0x10ffff);

			for (size_t other = 0; other < i; other++)
				alike |= look_alike(style, named_icons[i].character,
						    named_icons[other].character);
			if (alike)
				stop_test("%s lacks %s", name_of(style), named_icons[i].name);
		}
	}
}

static bool has_cross_at(const struct sprite *sprite, int x, int y)
{
	for (int dot = 0; dot < 9; dot++) {
		if (sprite_dot(sprite, x + dot % 3, y + dot / 3) != (".#.###.#."[dot] == '#'))
			return false;
	}
	return true;
}

TEST(no_point_is_a_little_cross)
{
	for (size_t style = 0; style < STYLES; style++) {
		for (const char32_t *c = U".,:;!?¡¿·…÷"; *c; c++) {
			struct sprite sprite = draw(style, *c);

			for (int dot = 0; dot < sprite.width * sprite.height; dot++) {
				if (has_cross_at(&sprite, dot % sprite.width, dot / sprite.width))
					stop_test("U+%04X in %s", *c, name_of(style));
			}
		}
	}
}

/* Whether the plain capital's top row is found higher above the foot than an x reaches. */
static bool stands_tall(size_t style, uint32_t capital, uint32_t base)
{
	struct sprite x = draw(style, 'x'), plain = draw(style, base),
		      sprite = draw(style, capital);
	int x_height = bottom_of(&x) - top_of(&x) + 1;

	for (int y = bottom_of(&sprite) - x_height; y >= 0; y--) {
		if (sprite.rows[y] == plain.rows[top_of(&plain)])
			return true;
	}
	return false;
}

static const char *flaw_of(size_t style, uint32_t capital)
{
	int32_t parts[4];
	int boundary = 0;

	if (look_alike(style, capital, (uint32_t)utf8proc_tolower((int32_t)capital)))
		return "is its own lower case";
	if (utf8proc_decompose_char((int32_t)capital, parts, 4, UTF8PROC_DECOMPOSE, &boundary) != 2)
		return NULL;
	if (look_alike(style, capital, (uint32_t)parts[0]))
		return "has no accent";
	/* The two largest fonts draw some capitals anew, with another top row. */
	if (draw(style, 'x').height <= 13 && parts[0] != 'L' &&
	    utf8proc_get_property(parts[1])->combining_class == 230 &&
	    !stands_tall(style, capital, (uint32_t)parts[0]))
		return "is as low as a small letter";
	return NULL;
}

TEST(accented_capitals_look_like_capitals)
{
	int flaws = 0;

	for (size_t style = 0; style < STYLES; style++) {
		for (uint32_t c = U'À'; c <= U'ſ'; c++) {
			bool capital = utf8proc_category((int32_t)c) == UTF8PROC_CATEGORY_LU;
			const char *flaw = capital ? flaw_of(style, c) : NULL;

			if (flaw) {
				print_error("U+%04X in %s %s\n", c, name_of(style), flaw);
				flaws++;
			}
		}
	}
	assert_int_equal(flaws, 0);
}

TEST(every_font_has_latin_greek_cyrillic_and_the_icons)
{
	static const char32_t wanted[] =
		U"AgéŁß€°ΩλЖя←▶◀■●⏸♥♡☐☑▣…";
	struct sprite box, sprite;

	for (const struct typeface *face = typefaces; face < typefaces + typeface_count; face++) {
		typeface_draw(face, NULL, &box,
			      (struct glyph_request){ 0x10ffff, face->width, face->height, false });
		for (const char32_t *c = wanted; *c; c++) {
			typeface_draw(
				face, NULL, &sprite,
				(struct glyph_request){ *c, face->width, face->height, false });
			if (memcmp(&sprite, &box, sizeof(box)) == 0)
				stop_test("%s lacks U+%04X", face->name, *c);
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_icon_has_its_own_picture),
		cmocka_unit_test(no_point_is_a_little_cross),
		cmocka_unit_test(accented_capitals_look_like_capitals),
		cmocka_unit_test(every_font_has_latin_greek_cyrillic_and_the_icons),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
