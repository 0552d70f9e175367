#include "daemon/render/viewport.h"

#define WORD_DOTS 32

/* Of the 32 dots from x on, sets those that are in the mask. Bit 31 is leftmost. */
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

void viewport_fill(const struct viewport *viewport, int64_t x, int64_t y, int64_t width,
		   int64_t height, bool on)
{
	int64_t left = max64(viewport->x + x, viewport->left),
		right = min64(viewport->x + x + width, viewport->right);
	int64_t top = max64(viewport->y + y, viewport->top),
		bottom = min64(viewport->y + y + height, viewport->bottom);

	for (int64_t col = left; col < right; col += WORD_DOTS) {
		for (int64_t row = top; row < bottom; row++)
			put_word(viewport->dots->rows[row], (int)col, on ? UINT32_MAX : 0,
				 first_dots(right - col));
	}
}

static void put_clipped_word(const struct viewport *viewport, int64_t x, int64_t y, uint32_t dots,
			     uint32_t mask)
{
	int64_t col = viewport->x + x, row = viewport->y + y,
		hidden = max64(viewport->left - col, 0);

	if (row >= viewport->top && row < viewport->bottom && hidden < WORD_DOTS &&
	    col + hidden < viewport->right)
		put_word(viewport->dots->rows[row], (int)(col + hidden), dots << hidden,
			 mask << hidden & first_dots(viewport->right - col - hidden));
}

void viewport_blit(const struct viewport *viewport, int64_t x, int64_t y, const uint8_t *row,
		   int width, bool opaque)
{
	for (int at = 0; at < width; at += WORD_DOTS) {
		uint32_t dots = 0, mask = first_dots(width - at);

		for (int bit = 0; bit < WORD_DOTS && at + bit < width; bit += 8)
			dots |= (uint32_t)row[(at + bit) / 8] << (WORD_DOTS - 8 - bit);
		put_clipped_word(viewport, x + at, y, dots, opaque ? mask : dots & mask);
	}
}

struct band viewport_bar_band(const struct viewport *viewport)
{
	int top = (viewport->cell_height + 2) / 5;

	return (struct band){ top, viewport->cell_height - 2 * top +
					   (viewport->cell_height <= CELL_HEIGHT) };
}

static void draw_character(const struct viewport *viewport, const struct surface *surface,
			   struct cell cell, int height)
{
	struct glyph_request request = {
		.character = cell.kind == CELL_ROM ? cell_label(cell) : cell_character(cell),
		.width = viewport->cell_width * (cell.value & TEXT_HALVES ? 2 : 1),
		.height = height,
		.inverse = cell.kind == CELL_INVERSE,
	};

	int skip = cell.value & TEXT_SECOND_HALF ? viewport->cell_width : 0;
	struct sprite sprite;

	viewport_fill(viewport, 0, 0, viewport->cell_width, height,
		      request.inverse || request.character == FULL_BLOCK);
	if (request.character == ' ' || request.character == FULL_BLOCK)
		return;
	typeface_draw(surface->grid->typeface, surface->unifont, &sprite, request);
	for (int y = 0; y < height; y++)
		put_clipped_word(viewport, 0, y, request.inverse ? 0 : UINT32_MAX,
				 sprite.rows[y] << skip & first_dots(viewport->cell_width));
}

/* Draws a 5x8 glyph, enlarged where the cell is about large enough, so that it matches the text. */
static void draw_glyph(const struct viewport *viewport, struct cell cell)
{
	int scale = (int)max64(
		min64((viewport->cell_width + 1) / CELL_WIDTH, viewport->cell_height / CELL_HEIGHT),
		1);
	int width = (int)min64((int64_t)scale * CELL_WIDTH, viewport->cell_width);
	int height = (int)min64((int64_t)scale * CELL_HEIGHT, viewport->cell_height);

	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			int column = (2 * x + 1) * CELL_WIDTH / (2 * width);

			if (cell_glyph_row(cell, y / scale) & (0x10 >> column))
				viewport_fill(viewport, (viewport->cell_width - width) / 2 + x,
					      (viewport->cell_height - height) / 2 + y, 1, 1, true);
		}
	}
}

/* Converts a length in the protocol's pixels, per_cell to a cell, for a cell of this many dots. */
static int scale_length(uint64_t pixels, int per_cell, int dots)
{
	return ((int)pixels * dots + per_cell / 2) / per_cell;
}

void viewport_draw_cell(const struct viewport *viewport, const struct surface *surface,
			struct cell cell, int height)
{
	struct band band = viewport_bar_band(viewport);
	int width = viewport->cell_width, length;

	if (cell.kind == CELL_TEXT || cell.kind == CELL_INVERSE || cell.kind == CELL_ROM) {
		draw_character(viewport, surface, cell, height);
		return;
	}
	viewport_fill(viewport, 0, 0, width, height, false);
	if (cell.kind == CELL_HBAR) {
		viewport_fill(viewport, 0, band.top, scale_length(cell.value, CELL_WIDTH, width),
			      band.height, true);
	} else if (cell.kind == CELL_VBAR) {
		length = scale_length(cell.value, CELL_HEIGHT, height);
		viewport_fill(viewport, 0, height - length, width - 1, length, true);
	} else if (cell.kind == CELL_GLYPH) {
		draw_glyph(viewport, cell);
	}
}
