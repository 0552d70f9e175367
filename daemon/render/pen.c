#include "daemon/render/pen.h"

#define WORD_DOTS 32

/* Changes those of 32 dots from x on that are in the mask. Bit 31 is leftmost. */
static void put_word(uint8_t *row, int x, uint32_t dots, uint32_t mask)
{
	uint64_t wide_mask = (uint64_t)mask << (WORD_DOTS - x % 8),
		 wide_dots = (uint64_t)(dots & mask) << (WORD_DOTS - x % 8);

	for (row += x / 8; wide_mask; wide_mask <<= 8, wide_dots <<= 8, row++)
		*row = (uint8_t)((*row & ~(wide_mask >> 56)) | wide_dots >> 56);
}

static uint32_t first_dots(int64_t count)
{
	return count >= WORD_DOTS ? UINT32_MAX : ~(UINT32_MAX >> count);
}

void pen_fill(const struct pen *pen, int64_t x, int64_t y, int64_t width, int64_t height, bool on)
{
	int64_t left = max64(pen->x + x, pen->left), right = min64(pen->x + x + width, pen->right);
	int64_t top = max64(pen->y + y, pen->top), bottom = min64(pen->y + y + height, pen->bottom);

	for (int64_t col = left; col < right; col += WORD_DOTS) {
		for (int64_t row = top; row < bottom; row++)
			put_word(pen->dots->rows[row], (int)col, on ? UINT32_MAX : 0,
				 first_dots(right - col));
	}
}

static void pen_word(const struct pen *pen, int64_t x, int64_t y, uint32_t dots, uint32_t mask)
{
	int64_t col = pen->x + x, row = pen->y + y, hidden = max64(pen->left - col, 0);

	if (row >= pen->top && row < pen->bottom && hidden < WORD_DOTS && col + hidden < pen->right)
		put_word(pen->dots->rows[row], (int)(col + hidden), dots << hidden,
			 mask << hidden & first_dots(pen->right - col - hidden));
}

void pen_stamp(const struct pen *pen, int64_t x, int64_t y, const uint8_t *row, int width,
	       bool opaque)
{
	for (int at = 0; at < width; at += WORD_DOTS) {
		uint32_t dots = 0, mask = first_dots(width - at);

		for (int bit = 0; bit < WORD_DOTS && at + bit < width; bit += 8)
			dots |= (uint32_t)row[(at + bit) / 8] << (WORD_DOTS - 8 - bit);
		pen_word(pen, x + at, y, dots, opaque ? mask : dots & mask);
	}
}

struct band pen_bar_band(const struct pen *pen)
{
	int top = (pen->cell_height + 2) / 5;

	return (struct band){ top, pen->cell_height - 2 * top + (pen->cell_height <= CELL_HEIGHT) };
}

static void draw_character(const struct pen *pen, const struct surface *surface, struct cell cell,
			   int height)
{
	struct glyph_request request = {
		.character = cell.kind == CELL_ROM ? cell_label(cell) : cell_character(cell),
		.width = pen->cell_width * (cell.value & TEXT_HALVES ? 2 : 1),
		.height = height,
		.inverse = cell.kind == CELL_INVERSE,
	};

	int skip = cell.value & TEXT_SECOND_HALF ? pen->cell_width : 0;
	struct sprite sprite;

	pen_fill(pen, 0, 0, pen->cell_width, height,
		 request.inverse || request.character == FULL_BLOCK);
	if (request.character == ' ' || request.character == FULL_BLOCK)
		return;
	typeface_draw(surface->grid->typeface, surface->unifont, &sprite, request);
	for (int y = 0; y < height; y++)
		pen_word(pen, 0, y, request.inverse ? 0 : UINT32_MAX,
			 sprite.rows[y] << skip & first_dots(pen->cell_width));
}

/* Doubled where the cell is about large enough, so that it matches the text. */
static void draw_glyph(const struct pen *pen, struct cell cell)
{
	int scale = (int)max64(
		min64((pen->cell_width + 1) / CELL_WIDTH, pen->cell_height / CELL_HEIGHT), 1);
	int width = (int)min64((int64_t)scale * CELL_WIDTH, pen->cell_width);
	int height = (int)min64((int64_t)scale * CELL_HEIGHT, pen->cell_height);

	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			int column = (2 * x + 1) * CELL_WIDTH / (2 * width);

			if (cell_glyph_row(cell, y / scale) & (0x10 >> column))
				pen_fill(pen, (pen->cell_width - width) / 2 + x,
					 (pen->cell_height - height) / 2 + y, 1, 1, true);
		}
	}
}

/* Converts a length in the protocol's pixels, of which a cell has so many. */
static int scale_length(uint64_t pixels, int per_cell, int dots)
{
	return ((int)pixels * dots + per_cell / 2) / per_cell;
}

void pen_cell(const struct pen *pen, const struct surface *surface, struct cell cell, int height)
{
	struct band band = pen_bar_band(pen);
	int width = pen->cell_width, length;

	if (cell.kind == CELL_TEXT || cell.kind == CELL_INVERSE || cell.kind == CELL_ROM) {
		draw_character(pen, surface, cell, height);
		return;
	}
	pen_fill(pen, 0, 0, width, height, false);
	if (cell.kind == CELL_HBAR) {
		pen_fill(pen, 0, band.top, scale_length(cell.value, CELL_WIDTH, width), band.height,
			 true);
	} else if (cell.kind == CELL_VBAR) {
		length = scale_length(cell.value, CELL_HEIGHT, height);
		pen_fill(pen, 0, height - length, width - 1, length, true);
	} else if (cell.kind == CELL_GLYPH) {
		draw_glyph(pen, cell);
	}
}
