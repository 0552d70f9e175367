#include "backends/controllers/character/glyph.h"

/* The uprights hug the middle cell, which leaves a gap between adjacent digits.
 * The right upright and the bottom stroke equal bar shapes and share their slots. */
static const struct glyph segments[] = {
	[SEGMENT_TOP] = { { 0x1f, 0x1f, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00 } },
	[SEGMENT_BOTTOM] = { { 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x1f, 0x1f } },
	[SEGMENT_TOP_AND_BOTTOM] = { { 0x1f, 0x1f, 0x00, 0x00, 0x00, 0x00, 0x1f, 0x1f } },
	[SEGMENT_LEFT] = { { 0x03, 0x03, 0x03, 0x03, 0x03, 0x03, 0x03, 0x03 } },
	[SEGMENT_RIGHT] = { { 0x18, 0x18, 0x18, 0x18, 0x18, 0x18, 0x18, 0x18 } },
	[SEGMENT_DOT] = { { 0x00, 0x00, 0x00, 0x0e, 0x0e, 0x0e, 0x00, 0x00 } },
};

bool glyph_draw(struct glyph *glyph, struct cell cell)
{
	switch (cell.kind) {
	case CELL_TEXT:
		return font5x8_draw(glyph, cell_character(cell));
	case CELL_HBAR:
		memset(glyph->rows, 0x1f << (CELL_WIDTH - cell.value) & 0x1f, CELL_HEIGHT);
		return true;
	case CELL_VBAR:
		for (uint32_t row = 0; row < CELL_HEIGHT; row++)
			glyph->rows[row] = row + cell.value >= CELL_HEIGHT ? 0x1f : 0;
		return true;
	case CELL_SEGMENT:
		*glyph = segments[cell.value];
		return true;
	case CELL_GLYPH:
		for (int row = 0; row < CELL_HEIGHT; row++)
			glyph->rows[row] = cell_glyph_row(cell, row);
		return true;
	case CELL_ROM:
	case CELL_INVERSE:
		break;
	}
	return false;
}
