#include "backends/hd44780/glyph.h"

#include <uchar.h>

#include "backends/font/font.h"
#include "protocol/util.h"

#define ROWS_ABOVE_BASELINE 7
#define FONT_ROWS_MAX 16

struct drawing {
	uint32_t character;
	struct glyph glyph;
};

/* Icons, and characters that the fonts lack or that read badly in these eight rows. */
static const struct drawing drawings[] = {
	{ U'█', { { 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f } } },
	{ U'♥', { { 0x00, 0x0a, 0x1f, 0x1f, 0x1f, 0x0e, 0x04, 0x00 } } },
	{ U'♡', { { 0x00, 0x0a, 0x15, 0x11, 0x11, 0x0a, 0x04, 0x00 } } },
	{ U'↑', { { 0x04, 0x0e, 0x15, 0x04, 0x04, 0x04, 0x04, 0x00 } } },
	{ U'↓', { { 0x04, 0x04, 0x04, 0x04, 0x15, 0x0e, 0x04, 0x00 } } },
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
	{ U'●', { { 0x00, 0x0e, 0x1f, 0x1f, 0x1f, 0x0e, 0x00, 0x00 } } },
	{ U'⏸', { { 0x00, 0x1b, 0x1b, 0x1b, 0x1b, 0x1b, 0x00, 0x00 } } },
	{ U'⏫', { { 0x04, 0x0e, 0x1f, 0x00, 0x04, 0x0e, 0x1f, 0x00 } } },
	{ U'⏬', { { 0x1f, 0x0e, 0x04, 0x00, 0x1f, 0x0e, 0x04, 0x00 } } },
	{ U'🔔', { { 0x04, 0x0e, 0x0e, 0x0e, 0x1f, 0x00, 0x04, 0x00 } } },
	{ U'Ä', { { 0x11, 0x04, 0x0a, 0x11, 0x1f, 0x11, 0x11, 0x00 } } },
	{ U'Ö', { { 0x11, 0x0e, 0x11, 0x11, 0x11, 0x11, 0x0e, 0x00 } } },
	{ U'Ü', { { 0x11, 0x00, 0x11, 0x11, 0x11, 0x11, 0x0e, 0x00 } } },
	{ U'Å', { { 0x04, 0x0a, 0x04, 0x0a, 0x11, 0x1f, 0x11, 0x00 } } },
	{ U'å', { { 0x04, 0x00, 0x0e, 0x01, 0x0f, 0x11, 0x0f, 0x00 } } },
	{ U'ğ', { { 0x0e, 0x00, 0x0f, 0x11, 0x11, 0x0f, 0x01, 0x0e } } },
	{ U'%', { { 0x18, 0x19, 0x02, 0x04, 0x08, 0x13, 0x03, 0x00 } } },
	{ U'0', { { 0x0e, 0x11, 0x13, 0x15, 0x19, 0x11, 0x0e, 0x00 } } },
	{ U'.', { { 0x00, 0x00, 0x00, 0x00, 0x00, 0x0c, 0x0c, 0x00 } } },
	{ U':', { { 0x00, 0x0c, 0x0c, 0x00, 0x0c, 0x0c, 0x00, 0x00 } } },
	{ U'千', { { 0x01, 0x1e, 0x04, 0x1f, 0x04, 0x04, 0x04, 0x00 } } },
	{ U'万', { { 0x00, 0x1f, 0x08, 0x0f, 0x09, 0x09, 0x13, 0x00 } } },
	{ U'円', { { 0x00, 0x1f, 0x15, 0x1f, 0x11, 0x11, 0x13, 0x00 } } },
};

/* The uprights hug the middle cell, which leaves a gap between adjacent digits.
 * The right upright and the bottom stroke equal bar shapes and share their slots. */
static const struct drawing segments[] = {
	[SEGMENT_TOP] = { U'▔', { { 0x1f, 0x1f, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00 } } },
	[SEGMENT_BOTTOM] = { U'▂', { { 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x1f, 0x1f } } },
	[SEGMENT_TOP_AND_BOTTOM] = { U'═', { { 0x1f, 0x1f, 0x00, 0x00, 0x00, 0x00, 0x1f, 0x1f } } },
	[SEGMENT_LEFT] = { U'▐', { { 0x03, 0x03, 0x03, 0x03, 0x03, 0x03, 0x03, 0x03 } } },
	[SEGMENT_RIGHT] = { U'▍', { { 0x18, 0x18, 0x18, 0x18, 0x18, 0x18, 0x18, 0x18 } } },
	[SEGMENT_DOT] = { U'•', { { 0x00, 0x00, 0x00, 0x0e, 0x0e, 0x0e, 0x00, 0x00 } } },
};

/* 6x10 has the ROM's own proportions: five dots wide, capitals seven high. */
static const struct font *const fonts[] = { &font_6x10, &font_5x8, &font_6x13 };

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
static bool fit(struct glyph *glyph, const struct font *font, const uint8_t *bits)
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

static bool draw_character(struct glyph *glyph, uint32_t character)
{
	for (size_t i = 0; i < ARRAY_SIZE(drawings); i++) {
		if (drawings[i].character == character) {
			*glyph = drawings[i].glyph;
			return true;
		}
	}

	bool found = false;
	for (size_t i = 0; i < ARRAY_SIZE(fonts); i++) {
		const uint8_t *bits = font_find(fonts[i], character);

		if (bits && fit(glyph, fonts[i], bits))
			return true;
		found = found || bits;
	}
	return found;
}

bool glyph_draw(struct glyph *glyph, struct cell cell)
{
	switch (cell.kind) {
	case CELL_TEXT:
		return draw_character(glyph, cell.value);
	case CELL_HBAR:
		memset(glyph->rows, 0x1f << (CELL_WIDTH - cell.value) & 0x1f, CELL_HEIGHT);
		return true;
	case CELL_VBAR:
		for (uint32_t row = 0; row < CELL_HEIGHT; row++)
			glyph->rows[row] = row + cell.value >= CELL_HEIGHT ? 0x1f : 0;
		return true;
	case CELL_SEGMENT:
		*glyph = segments[cell.value].glyph;
		return true;
	case CELL_ROM:
		break;
	}
	return false;
}

uint32_t glyph_label(struct cell cell)
{
	switch (cell.kind) {
	case CELL_HBAR:
		return U" ▎▍▋▊█"[cell.value];
	case CELL_VBAR:
		return U" ▁▂▃▄▅▆▇█"[cell.value];
	case CELL_SEGMENT:
		return segments[cell.value].character;
	case CELL_TEXT:
	case CELL_ROM:
		break;
	}
	return cell.value;
}
