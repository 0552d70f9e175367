#include "daemon/render/big_digit.h"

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

void big_digit_draw(const struct canvas *canvas, int64_t x, int digit)
{
	int64_t half = canvas->rows >= 4 ? 2 : canvas->rows / 2;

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
