#include "tests/support/markers.h"

#include "backends/font/proportional.h"
#include "backends/font/typeface.h"
#include "tests/support/fake_devices.h"
#include "tests/support/test.h"

#define LEAD MARKED_WORDS
#define MARKER_LETTERS 4
#define FONTS_MAX 16

/* None of these reaches below the line, or into its neighbour. The last one leads a marker. */
static const char alphabet[] = "BCDEFGHKLMNOPRSUZ";

/* Bit 0 of a column is its top dot. */
struct letter {
	int left, width, height, advance;
	uint64_t columns[SPRITE_SIZE_MAX];
};

static struct letter fonts[FONTS_MAX][LEAD + 1];
static int font_count;

const char *marker_spell(int text, int word)
{
	static char marker[MARKER_LETTERS + 1];

	snprintf(marker, sizeof(marker), "%c%c%c%c", alphabet[LEAD], alphabet[text / LEAD],
		 alphabet[text % LEAD], alphabet[word]);
	return marker;
}

static void record(struct markers *found, const int digits[MARKER_LETTERS])
{
	found->words[digits[1] * LEAD + digits[2]] |= (uint16_t)(1 << digits[3]);
}

static void read_cells(struct markers *found, const char *codes)
{
	const char *sign = strchr(codes, '%');

	if (sign && sign - codes >= 2)
		found->percent = (int)strtol(sign - 2, NULL, 10);
	for (const char *at = codes; (at = strchr(at, alphabet[LEAD])); at++) {
		int digits[MARKER_LETTERS], count = 1;

		for (const char *letter;
		     count < MARKER_LETTERS && (letter = memchr(alphabet, at[count], LEAD));
		     count++)
			digits[count] = (int)(letter - alphabet);
		if (count == MARKER_LETTERS)
			record(found, digits);
	}
}

static void learn_card_font(const struct layout_target *target, struct font font)
{
	require(font_count < FONTS_MAX);
	for (int i = 0; i <= LEAD; i++) {
		struct letter *letter = &fonts[font_count][i];
		struct rendered_glyph glyph;

		proportional_draw(&glyph, font, (uint8_t)alphabet[i], NULL);
		require(glyph.y >= 0 && glyph.width <= SPRITE_SIZE_MAX);
		*letter = (struct letter){ glyph.x, glyph.width, glyph.y + glyph.height,
					   .advance = target->advance(target, font,
								      (uint8_t)alphabet[i]) };
		for (int x = 0; x < glyph.width; x++) {
			for (int y = 0; y < glyph.height; y++)
				letter->columns[x] |= (uint64_t)bitmap_dot(&glyph.dots, x, y)
						      << (glyph.y + y);
		}
	}
	font_count++;
}

static void learn_widget_font(const struct typeface *face)
{
	for (int i = 0; i <= LEAD; i++) {
		struct letter *letter = &fonts[font_count][i];
		struct sprite sprite;

		typeface_draw(face, NULL, &sprite,
			      (struct glyph_request){ (uint8_t)alphabet[i], face->width,
						      face->height, false });
		*letter = (struct letter){ 0, face->width, face->height, .advance = face->width };
		for (int x = 0; x < face->width; x++) {
			for (int y = 0; y < face->height; y++)
				letter->columns[x] |= (uint64_t)sprite_dot(&sprite, x, y) << y;
		}
	}
	font_count++;
}

static void learn_fonts(const struct fake_module *module)
{
	struct layout_target target = target_of_dots(module->width, module->height);

	learn_widget_font(typeface_find("6x8"));
	for (int i = 0; i < 2 * target.text_sizes; i++)
		learn_card_font(&target, (struct font){ i / 2, .bold = i % 2, .fixed = false });
}

static bool is_at(const struct letter *letter, const uint64_t *columns, int x, int y)
{
	uint64_t mask = (UINT64_C(1) << letter->height) - 1;

	x += letter->left;
	if (x < 0 || x + letter->width > RASTER_WIDTH_MAX)
		return false;
	for (int i = 0; i < letter->width; i++) {
		if ((columns[x + i] >> y & mask) != letter->columns[i])
			return false;
	}
	return true;
}

/* The widest letter that fits wins, since an F is also the start of a P. */
static void read_marker(struct markers *found, const struct letter *font, const uint64_t *columns,
			int x, int y)
{
	int digits[MARKER_LETTERS] = { LEAD };

	for (int place = 1; place < MARKER_LETTERS; place++) {
		int best = -1;

		x += font[digits[place - 1]].advance;
		for (int i = 0; i < LEAD; i++) {
			if (is_at(&font[i], columns, x, y) &&
			    (best < 0 || font[i].width > font[best].width))
				best = i;
		}
		if (best < 0)
			return;
		digits[place] = best;
	}
	record(found, digits);
}

static void read_dots(struct markers *found, const struct fake_module *module)
{
	uint64_t columns[RASTER_WIDTH_MAX] = { 0 };

	require(module->height <= 64);
	if (font_count == 0)
		learn_fonts(module);
	for (int x = 0; x < module->width; x++) {
		for (int y = 0; y < module->height; y++)
			columns[x] |= (uint64_t)fake_module_dot(module, x, y) << y;
	}
	for (int font = 0; font < font_count; font++) {
		const struct letter *lead = &fonts[font][LEAD];

		for (int x = 0; x < module->width; x++) {
			for (int y = 0; columns[x + 1] && y + lead->height <= module->height; y++) {
				if (is_at(lead, columns, x, y))
					read_marker(found, fonts[font], columns, x, y);
			}
		}
	}
}

void markers_read(struct markers *found, const struct fake_module *module)
{
	*found = (struct markers){ 0 };
	if (module->chip == FAKE_HD44780)
		read_cells(found, devices_codes(module));
	else
		read_dots(found, module);
}
