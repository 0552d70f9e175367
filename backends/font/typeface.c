#include "backends/font/typeface.h"

#include <string.h>
#include <strings.h>
#include <wchar.h>

#include "backends/font/accent.h"
#include "backends/font/fallback.h"
#include "backends/font/font5x8.h"
#include "backends/font/icons.h"
#include "common/icon_names.h"
#include "common/util.h"

#define SHIFT_DOTS 2

const struct typeface typefaces[] = {
	{ "5x7", 5, 7, &font_5x7 },
	{ "5x8", 5, 8, &font_5x8 },
	{ "6x8", 6, 8, NULL },
	{ "6x10", 6, 10, &font_6x10 },
	{ "6x12", 6, 12, &font_6x12 },
	{ "6x13", 6, 13, &font_6x13 },
	{ "8x13", 8, 13, &font_8x13 },
	{ "9x15", 9, 15, &font_9x15 },
	{ "10x20", 10, 20, &font_10x20 },
};

const size_t typeface_count = ARRAY_SIZE(typefaces);

const struct typeface *typeface_find(const char *name)
{
	for (size_t i = 0; i < typeface_count; i++) {
		if (strcasecmp(name, typefaces[i].name) == 0)
			return &typefaces[i];
	}
	return NULL;
}

struct grid grid_make(const struct typeface *typeface, int width, int height, bool room_to_shift)
{
	struct grid grid = { .typeface = typeface,
			     .cols = (int)clamp64(width / typeface->width, 1, SNAPSHOT_COLS_MAX),
			     .rows = (int)clamp64(height / typeface->height, 1, SNAPSHOT_ROWS_MAX),
			     .cell_width = typeface->width };

	grid.cell_height = (int)max64((height - (room_to_shift ? SHIFT_DOTS : 0)) / grid.rows,
				      typeface->height);
	grid.cell_height =
		(int)min64(grid.cell_height, min64(2 * (int64_t)typeface->height, SPRITE_SIZE_MAX));
	grid.spare_x = width - grid.cols * grid.cell_width;
	grid.spare_y = height - grid.rows * grid.cell_height;
	return grid;
}

/* Some fonts draw a point as a cross of five dots. It becomes a square of four. */
static void square_points(struct sprite *sprite)
{
	for (int y = 1; y + 1 < sprite->height; y++) {
		uint32_t *row = &sprite->rows[y], tip = row[-1];

		if (__builtin_popcount(tip) == 1 && row[1] == tip &&
		    row[0] == (tip << 1 | tip | tip >> 1)) {
			row[-1] = row[0] = tip << 1 | tip;
			row[1] = 0;
		}
	}
}

static bool draw_from_font(const struct fixed_font *font, struct sprite *sprite, uint32_t character)
{
	const uint8_t *bytes = font_find(font, character);

	if (!bytes)
		return false;
	sprite_load(sprite, font->width, font->height, bytes);
	if (character && wcschr(L".:;÷", (wchar_t)character))
		square_points(sprite);
	return true;
}

static bool draw_5x8(struct sprite *sprite, uint32_t character)
{
	struct glyph glyph;

	if (!font5x8_draw(&glyph, character))
		return false;
	for (int y = 0; y < CELL_HEIGHT; y++)
		glyph.rows[y] = (uint8_t)(glyph.rows[y] << (8 - CELL_WIDTH));
	sprite_load(sprite, CELL_WIDTH, CELL_HEIGHT, glyph.rows);
	return true;
}

/* No font has the pause sign, so this draws two bars as high as a small letter. */
static bool draw_pause(const struct typeface *typeface, struct sprite *sprite)
{
	int bar = typeface->width / 3, gap = typeface->width > 6 ? 2 : 1;
	uint32_t left = ~(UINT32_MAX >> bar);

	*sprite = (struct sprite){ .width = 2 * bar + gap, .height = 2 * bar + gap };
	for (int y = 0; y < sprite->height; y++)
		sprite->rows[y] = left | left >> (bar + gap);
	return true;
}

/* 6x8 has the large letters of a character module, moved down to keep clear of
 * the row above. Light on dark they would run out of their bar, so there it has
 * the smaller ones of 6x9. A letter with a tail loses a repeated row, or moves up. */
static bool draw_6x8(struct sprite *sprite, uint32_t character, bool inverse)
{
	if (!inverse || !draw_from_font(&font_6x9, sprite, character)) {
		if (!draw_5x8(sprite, character))
			return false;
		sprite_centre(sprite, sprite->width, CELL_HEIGHT + 1);
	}
	if (sprite->rows[CELL_HEIGHT]) {
		int row = CELL_HEIGHT;

		while (row > 0 && sprite->rows[row - 1] &&
		       sprite->rows[row] != sprite->rows[row - 1])
			row--;
		row -= row > 0;
		memmove(&sprite->rows[row], &sprite->rows[row + 1],
			(size_t)(CELL_HEIGHT - row) * sizeof(sprite->rows[0]));
	}
	sprite->height = CELL_HEIGHT;
	return true;
}

static bool draw_as_it_is(const struct typeface *typeface, struct sprite *sprite,
			  uint32_t character, bool inverse)
{
	if (!typeface->font)
		return draw_6x8(sprite, character, inverse);
	if (character == U'⏸')
		return draw_pause(typeface, sprite);
	return draw_from_font(typeface->font, sprite, character);
}

static bool draw_native(const struct typeface *typeface, struct sprite *sprite, uint32_t character,
			bool inverse)
{
	uint32_t base = accent_base(character);

	return (base && draw_as_it_is(typeface, sprite, base, inverse) &&
		accent_add(sprite, character)) ||
	       draw_as_it_is(typeface, sprite, character, inverse);
}

/* Draws an icon as large as the cell's width allows, level with the capitals. The fonts keep their
 * own arrows, hearts and dots, which match their ←, ♡ and ■. */
static bool draw_icon(const struct typeface *typeface, struct sprite *sprite, uint32_t character)
{
	int size = (typeface->width - 1) | 1;
	struct bitmap dots;
	struct sprite icon = { .width = size, .height = size };

	if (!icon_by_character(character) || wcschr(L"↑↓♥●○", (wchar_t)character))
		return false;
	if (!typeface->font)
		return draw_6x8(sprite, character, false);
	if (icon_draw(&dots, character, size)) {
		for (int y = 0; y < size; y++)
			icon.rows[y] = (uint32_t)dots.rows[y][0] << 24 | (uint32_t)dots.rows[y][1]
										 << 16;
	} else {
		draw_5x8(&icon, character);
		icon.height = CELL_HEIGHT - 1;
	}

	int top = 0;
	draw_from_font(typeface->font, sprite, 'H');
	while (!sprite->rows[top])
		top++;
	top = (int)max64((top + typeface->font->ascent - icon.height) / 2, 0);
	memset(sprite->rows, 0, sizeof(sprite->rows));
	for (int y = 0; y < icon.height; y++)
		sprite->rows[top + y] = icon.rows[y];
	return true;
}

static void draw_box(struct sprite *sprite, int width, int height)
{
	uint32_t across = ~(UINT32_MAX >> width), sides = across & ~(across << 1 & across >> 1);

	*sprite = (struct sprite){ .width = width, .height = height };
	for (int y = 0; y < height; y++)
		sprite->rows[y] = y == 0 || y == height - 1 ? across : sides;
}

static bool draw_any(const struct typeface *typeface, struct unifont *unifont,
		     struct sprite *sprite, struct glyph_request request)
{
	uint32_t character = request.character;
	bool wide = request.width > typeface->width, small = typeface->height < font_6x12.height;

	return draw_icon(typeface, sprite, character) ||
	       (wide && unifont_draw(unifont, sprite, character, request.width, request.height)) ||
	       draw_native(typeface, sprite, character, request.inverse) ||
	       draw_native(typeface, sprite, fallback_lookalike(character), request.inverse) ||
	       (small && draw_5x8(sprite, character)) ||
	       draw_from_font(&font_6x12, sprite, character) ||
	       unifont_draw(unifont, sprite, character, request.width, request.height) ||
	       draw_native(typeface, sprite, fallback_unaccented(character), request.inverse);
}

void typeface_draw(const struct typeface *typeface, struct unifont *unifont, struct sprite *sprite,
		   struct glyph_request request)
{
	if (!draw_any(typeface, unifont, sprite, request))
		draw_box(sprite, request.width - 2, request.height * 3 / 4);
	sprite_shrink(sprite, request.width, request.height);
	sprite_centre(sprite, request.width, request.height);
}
