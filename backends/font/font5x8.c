#include "backends/font/font5x8.h"

#include <string.h>

#include "backends/font/accent.h"
#include "backends/font/font.h"
#include "backends/font/icons.h"
#include "common/util.h"

#define ROWS_ABOVE_BASELINE 7
#define FONT_ROWS_MAX 16

struct drawing {
	uint32_t character;
	struct glyph glyph;
};

/* LCDproc's icons, and characters that the fonts lack or that read badly in these eight rows. */
static const struct drawing drawings[] = {
	{ U'█', { { 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f } } },
	{ U'♡', { { 0x00, 0x0a, 0x15, 0x11, 0x11, 0x0a, 0x04, 0x00 } } },
	{ U'←', { { 0x00, 0x04, 0x08, 0x1f, 0x08, 0x04, 0x00, 0x00 } } },
	{ U'→', { { 0x00, 0x04, 0x02, 0x1f, 0x02, 0x04, 0x00, 0x00 } } },
	{ U'☐', { { 0x00, 0x1f, 0x11, 0x11, 0x11, 0x1f, 0x00, 0x00 } } },
	{ U'☑', { { 0x00, 0x1f, 0x1b, 0x15, 0x1b, 0x1f, 0x00, 0x00 } } },
	{ U'▣', { { 0x00, 0x1f, 0x11, 0x15, 0x11, 0x1f, 0x00, 0x00 } } },
	{ U'▶', { { 0x08, 0x0c, 0x0e, 0x0f, 0x0e, 0x0c, 0x08, 0x00 } } },
	{ U'◀', { { 0x02, 0x06, 0x0e, 0x1e, 0x0e, 0x06, 0x02, 0x00 } } },
	{ U'▲', { { 0x00, 0x04, 0x04, 0x0e, 0x0e, 0x1f, 0x00, 0x00 } } },
	{ U'▼', { { 0x00, 0x1f, 0x0e, 0x0e, 0x04, 0x04, 0x00, 0x00 } } },
	{ U'■', { { 0x00, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x00, 0x00 } } },
	{ U'⏸', { { 0x00, 0x1b, 0x1b, 0x1b, 0x1b, 0x1b, 0x00, 0x00 } } },
	{ U'⏫', { { 0x04, 0x0e, 0x1f, 0x00, 0x04, 0x0e, 0x1f, 0x00 } } },
	{ U'⏬', { { 0x1f, 0x0e, 0x04, 0x00, 0x1f, 0x0e, 0x04, 0x00 } } },
	{ U'🔔', { { 0x04, 0x0e, 0x0e, 0x0e, 0x1f, 0x00, 0x04, 0x00 } } },
	{ U'å', { { 0x04, 0x00, 0x0e, 0x01, 0x0f, 0x11, 0x0f, 0x00 } } },
	{ U'ğ', { { 0x0e, 0x00, 0x0f, 0x11, 0x11, 0x0f, 0x01, 0x0e } } },
	{ U'%', { { 0x18, 0x19, 0x02, 0x04, 0x08, 0x13, 0x03, 0x00 } } },
	{ U'0', { { 0x0e, 0x11, 0x13, 0x15, 0x19, 0x11, 0x0e, 0x00 } } },
	{ U'.', { { 0x00, 0x00, 0x00, 0x00, 0x00, 0x0c, 0x0c, 0x00 } } },
	{ U':', { { 0x00, 0x0c, 0x0c, 0x00, 0x0c, 0x0c, 0x00, 0x00 } } },
	{ U';', { { 0x00, 0x0c, 0x0c, 0x00, 0x0c, 0x04, 0x08, 0x00 } } },
	{ U'й', { { 0x0a, 0x04, 0x11, 0x13, 0x15, 0x19, 0x11, 0x00 } } },
	{ U'Й', { { 0x0e, 0x11, 0x13, 0x15, 0x15, 0x19, 0x11, 0x00 } } },
	{ U'千', { { 0x01, 0x1e, 0x04, 0x1f, 0x04, 0x04, 0x04, 0x00 } } },
	{ U'万', { { 0x00, 0x1f, 0x08, 0x0f, 0x09, 0x09, 0x13, 0x00 } } },
	{ U'円', { { 0x00, 0x1f, 0x15, 0x1f, 0x11, 0x11, 0x13, 0x00 } } },
};

/* 6x10 has the ROM's own proportions: five dots wide, capitals seven high. */
static const struct fixed_font *const fonts[] = { &font_6x10, &font_5x8, &font_6x13 };

struct column {
	uint8_t rows[FONT_ROWS_MAX];
	int count;
};

static void drop_row(struct column *column, int row)
{
	column->count--;
	memmove(&column->rows[row], &column->rows[row + 1], (size_t)(column->count - row));
}

/* Takes out the lowest inked row that only repeats the one above it. */
static bool drop_repeat(struct column *column)
{
	for (int row = column->count - 1; row > 0; row--) {
		if (column->rows[row] && column->rows[row] == column->rows[row - 1]) {
			drop_row(column, row);
			return true;
		}
	}
	return false;
}

/* Takes out the blank row under an accent that is at least this high. */
static bool drop_gap(struct column *column, int accent_rows)
{
	int row = 1;

	while (row < ROWS_ABOVE_BASELINE / 2 && column->rows[row])
		row++;
	if (row < accent_rows || column->rows[row])
		return false;
	drop_row(column, row);
	return true;
}

/* Squeezes a taller character into the cell and keeps its baseline where it can.
 * Returns false if that cost more than a gap or a repeated row. */
static bool fit(struct glyph *glyph, const struct fixed_font *font, const uint8_t *bits)
{
	struct column column = { .count = font->height };
	bool whole = true;

	for (int row = 0; row < font->height; row++)
		column.rows[row] = bits[row] >> (8 - CELL_WIDTH);
	for (int extra = font->ascent - ROWS_ABOVE_BASELINE; extra > 0; extra--) {
		if (!column.rows[0]) {
			drop_row(&column, 0);
		} else if (!drop_gap(&column, 2) && !drop_repeat(&column) &&
			   !drop_gap(&column, 1)) {
			drop_row(&column, ROWS_ABOVE_BASELINE - 1);
			whole = false;
		}
	}
	while (column.count > CELL_HEIGHT) {
		if (!column.rows[column.count - 1] || !drop_repeat(&column))
			column.count--;
	}
	memcpy(glyph->rows, column.rows, CELL_HEIGHT);
	return whole;
}

static bool draw_listed(struct glyph *glyph, uint32_t character)
{
	for (size_t i = 0; i < ARRAY_SIZE(drawings); i++) {
		if (drawings[i].character == character) {
			*glyph = drawings[i].glyph;
			return true;
		}
	}
	return false;
}

static bool draw_fitted(struct glyph *glyph, uint32_t character)
{
	bool found = false;

	for (size_t i = 0; i < ARRAY_SIZE(fonts); i++) {
		const uint8_t *bits = font_find(fonts[i], character);

		if (bits && fit(glyph, fonts[i], bits))
			return true;
		found = found || bits;
	}
	return found;
}

static bool draw_accented(struct glyph *glyph, uint32_t character)
{
	struct sprite sprite = { .width = CELL_WIDTH, .height = CELL_HEIGHT };
	uint32_t base = accent_base(character);

	if (!base || !draw_fitted(glyph, base))
		return false;
	for (int y = 0; y < CELL_HEIGHT; y++)
		sprite.rows[y] = (uint32_t)glyph->rows[y] << (32 - CELL_WIDTH);
	if (!accent_add(&sprite, character))
		return false;
	for (int y = 0; y < CELL_HEIGHT; y++)
		glyph->rows[y] = (uint8_t)(sprite.rows[y] >> (32 - CELL_WIDTH));
	return true;
}

bool font5x8_draw(struct glyph *glyph, uint32_t character)
{
	return icon_draw_5x8(glyph->rows, character) || draw_listed(glyph, character) ||
	       draw_accented(glyph, character) || draw_fitted(glyph, character);
}
