#include "daemon/render/big_digit.h"

#include <stdlib.h>

enum {
	TOP = 1 << 0,
	UPPER_LEFT = 1 << 1,
	UPPER_RIGHT = 1 << 2,
	MIDDLE = 1 << 3,
	LOWER_LEFT = 1 << 4,
	LOWER_RIGHT = 1 << 5,
	BOTTOM = 1 << 6,
	LEFT = UPPER_LEFT | LOWER_LEFT,
	RIGHT = UPPER_RIGHT | LOWER_RIGHT,
	STROKES = TOP | MIDDLE | BOTTOM,
};

static const unsigned digits[10] = {
	TOP | LEFT | RIGHT | BOTTOM,
	RIGHT,
	STROKES | UPPER_RIGHT | LOWER_LEFT,
	STROKES | RIGHT,
	UPPER_LEFT | MIDDLE | RIGHT,
	STROKES | UPPER_LEFT | LOWER_RIGHT,
	STROKES | LEFT | LOWER_RIGHT,
	TOP | RIGHT,
	STROKES | LEFT | RIGHT,
	STROKES | UPPER_LEFT | RIGHT,
};

static void put_if(const struct canvas *canvas, bool wanted, int64_t x, int64_t y,
		   enum segment segment)
{
	if (wanted)
		canvas_put(canvas, x, y, (struct cell){ CELL_SEGMENT, segment });
}

static void draw_cells(const struct canvas *canvas, int64_t x, int digit, int64_t half)
{
	if (digit == BIG_DIGIT_COLON) {
		if (half == 0)
			canvas_put(canvas, x, 1, cell_of(':'));
		put_if(canvas, half > 0, x, half, SEGMENT_DOT);
		put_if(canvas, half > 0, x, half + 1, SEGMENT_DOT);
		return;
	}
	if (half == 0) {
		canvas_put(canvas, x + 1, 1, cell_of((uint32_t)('0' + digit)));
		return;
	}

	unsigned lit = digits[digit];
	for (int64_t y = 1; y <= 2 * half; y++) {
		canvas_fill(canvas, x, y, 3, cell_of(' '));
		put_if(canvas, lit & (y <= half ? UPPER_LEFT : LOWER_LEFT), x, y, SEGMENT_LEFT);
		put_if(canvas, lit & (y <= half ? UPPER_RIGHT : LOWER_RIGHT), x + 2, y,
		       SEGMENT_RIGHT);
	}
	put_if(canvas, lit & TOP, x + 1, 1, SEGMENT_TOP);
	put_if(canvas, lit & MIDDLE, x + 1, half,
	       half == 1 && (lit & TOP) ? SEGMENT_TOP_AND_BOTTOM : SEGMENT_BOTTOM);
	put_if(canvas, lit & BOTTOM, x + 1, 2 * half, SEGMENT_BOTTOM);
}

/* Draws a stroke from one corner of the digit to the next, with pointed ends. */
static void draw_stroke(const struct viewport *viewport, int x, int y, int length, int thickness,
			bool upright)
{
	for (int line = -(thickness / 2); line <= thickness / 2; line++) {
		int trim = 1 + abs(line);

		if (upright)
			viewport_fill(viewport, x + line, y + trim, 1, length + 1 - 2 * trim, true);
		else
			viewport_fill(viewport, x + trim, y + line, length + 1 - 2 * trim, 1, true);
	}
}

static void draw_dots(const struct viewport *viewport, int digit, int rows)
{
	int width = 3 * viewport->cell_width, height = rows * viewport->cell_height;
	int thickness = min64(width, height / 2) >= 24 ? 5 : 3, margin = width / 9 + thickness / 2;
	int left = margin, right = width - 2 - margin,
	    half = (height - 3 - 2 * (thickness / 2)) / 2;
	int top = 1 + thickness / 2;

	if (digit == BIG_DIGIT_COLON) {
		viewport_fill(viewport, 0, 0, viewport->cell_width, height, false);
		for (int i = 0; i < 2; i++)
			viewport_fill(viewport, (viewport->cell_width - thickness) / 2,
				      top + half / 2 + i * half - thickness / 2, thickness,
				      thickness, true);
		return;
	}

	const struct {
		unsigned segment;
		int x, y;
	} strokes[] = {
		{ TOP, left, top },
		{ MIDDLE, left, top + half },
		{ BOTTOM, left, top + 2 * half },
		{ UPPER_LEFT, left, top },
		{ LOWER_LEFT, left, top + half },
		{ UPPER_RIGHT, right, top },
		{ LOWER_RIGHT, right, top + half },
	};

	viewport_fill(viewport, 0, 0, width, height, false);
	for (size_t i = 0; i < ARRAY_SIZE(strokes); i++) {
		bool upright = !(strokes[i].segment & STROKES);

		if (digits[digit] & strokes[i].segment)
			draw_stroke(viewport, strokes[i].x, strokes[i].y,
				    upright ? half : right - left, thickness, upright);
	}
}

void big_digit_draw(const struct canvas *canvas, int64_t x, int digit)
{
	int rows = (int)min64(canvas->rows, 4);
	struct canvas text = canvas_cells_only(canvas);

	draw_cells(rows > 1 ? &text : canvas, x, digit, rows / 2);
	if (canvas->shift_y == 0 && rows / 2 == min64(canvas->frame->rows, 4) / 2 &&
	    x >= canvas->left && x <= canvas->right)
		canvas->frame->big_digits[x + canvas->shift_x - 1] = (uint8_t)(digit + 1);
	if (rows > 1 && canvas_has_dots(canvas)) {
		struct viewport viewport = canvas_viewport(canvas, x, 1);

		draw_dots(&viewport, digit, rows);
	}
}

void big_digit_draw_bold(const struct canvas *canvas, int64_t x, int digit)
{
	int64_t half = canvas->rows / 2;
	unsigned lit = digits[digit];

	for (int64_t col = x; col < x + 3; col++) {
		put_if(canvas, lit & TOP, col, 1, SEGMENT_TOP);
		put_if(canvas, lit & MIDDLE, col, half, SEGMENT_BOTTOM);
		put_if(canvas, (lit & BOTTOM) || digit == 1, col, 2 * half, SEGMENT_BOTTOM);
	}
	/* A 1 is centred, since a bare stroke at the side would seem part of the next digit. */
	put_if(canvas, digit == 1, x, 1, SEGMENT_TOP);
	for (int64_t y = 1; y <= 2 * half; y++) {
		if (lit & (y <= half ? UPPER_LEFT : LOWER_LEFT))
			canvas_put(canvas, x, y, cell_of(FULL_BLOCK));
		if (lit & (y <= half ? UPPER_RIGHT : LOWER_RIGHT))
			canvas_put(canvas, x + 2 - (digit == 1), y, cell_of(FULL_BLOCK));
	}
}
