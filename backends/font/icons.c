#include "backends/font/icons.h"

#include <string.h>

#include "backends/font/icon_shapes.h"
#include "common/util.h"

#define SHAPES_FROM_SIZE 14

/* Places are counted from the middle of the square, so that rounding is the same on
 * both sides. A dot is DOT long, and one unit of a shape is as long as the icon's size. */
#define DOT (2 * ART_REACH)

struct point {
	int x, y;
};

struct span {
	int from, to;
};

/* Rounds a length to whole dots, and to at least one. */
static int whole_dots(int units, int size)
{
	return (int)max64(1, (units * size + DOT / 2) / DOT) * DOT;
}

/* Rounds a place on the positive side to the nearest border between dots. */
static int border(int units, int size)
{
	int half = size * DOT / 2;

	return half - (half - units * size + DOT / 2 - 1) / DOT * DOT;
}

/* Moves a box's edges between dots. A stroke keeps its thickness wherever it lies. */
static struct span snap(int from, int to, int size)
{
	if (from + to < 0) {
		struct span other = snap(-to, -from, size);

		return (struct span){ -other.to, -other.from };
	}

	int edge = border(to, size);
	if (from + to == 0)
		return (struct span){ -edge, edge };
	if (to - from <= ART_REACH / 3)
		return (struct span){ edge - whole_dots(to - from, size), edge };
	return (struct span){ from < 0 ? -border(-from, size) : border(from, size), edge };
}

static bool within(struct span span, int place, int margin)
{
	return place > span.from + margin && place < span.to - margin;
}

static bool in_box(const struct icon_shape *shape, struct point at, int margin)
{
	const int8_t *n = shape->numbers;

	return within(snap(n[0], n[2], shape->size), at.x, margin) &&
	       within(snap(n[1], n[3], shape->size), at.y, margin);
}

static bool in_disc(const struct icon_shape *shape, struct point at)
{
	int x = at.x - shape->numbers[0] * shape->size, y = at.y - shape->numbers[1] * shape->size;
	int radius = shape->numbers[2] * shape->size;

	return x * x + y * y < radius * radius;
}

static struct point corner(const struct icon_shape *shape, int index, struct point origin)
{
	return (struct point){ shape->numbers[index] * shape->size - origin.x,
			       shape->numbers[index + 1] * shape->size - origin.y };
}

/* Counts the edges to the right of the point. A point on an edge is inside. */
static bool in_polygon(const struct icon_shape *shape, struct point at)
{
	bool inside = false;

	for (int i = 0; i < shape->count; i += 2) {
		struct point a = corner(shape, i, at),
			     b = corner(shape, (i + 2) % shape->count, at);
		int side = a.x * b.y - a.y * b.x;

		if (side == 0 && a.x * b.x + a.y * b.y <= 0)
			return true;
		if ((a.y > 0) != (b.y > 0) && (side > 0) == (b.y > 0))
			inside = !inside;
	}
	return inside;
}

static bool in_shape(const struct icon_shape *shape, struct point at)
{
	switch (shape->kind) {
	case BOX:
		return in_box(shape, at, 0);
	case FRAME:
		return in_box(shape, at, 0) &&
		       !in_box(shape, at, whole_dots(shape->numbers[4], shape->size));
	case DISC:
		return in_disc(shape, at);
	default:
		return in_polygon(shape, at);
	}
}

static bool in_any_copy(const struct icon_shape *shape, struct point at)
{
	for (int turn = 0; turn < (shape->turn ? 4 : 1); turn++) {
		if (in_shape(shape, at) ||
		    (shape->mirror && in_shape(shape, (struct point){ -at.x, at.y })))
			return true;
		at = (struct point){ -at.y, at.x };
	}
	return false;
}

static void draw_shapes(struct bitmap *dots, const int8_t *word, int size)
{
	while (*word != END) {
		struct icon_shape shape = { .size = size };

		word = icon_shape_read(&shape, word);
		for (int y = 0; y < size; y++) {
			for (int x = 0; x < size; x++) {
				struct point middle = { (2 * x + 1 - size) * DOT / 2,
							(2 * y + 1 - size) * DOT / 2 };

				if (in_any_copy(&shape, middle))
					bitmap_put(dots, x, y, !shape.cut);
			}
		}
	}
}

/* Copies the largest drawing that fits. A spare row goes above it, so that the icon stands on the
 * baseline of the text beside it. */
static void draw_dots(struct bitmap *dots, const struct icon_art *art, int size)
{
	int drawn = ICON_SIZE_MIN, column = CELL_WIDTH + 1;

	for (; drawn + 2 <= size && drawn < ART_ROWS; drawn += 2)
		column += drawn + 1;
	for (int y = 0; y < drawn; y++) {
		for (int x = 0; x < drawn; x++)
			bitmap_put(dots, x + (size - drawn) / 2, y + (size - drawn + 1) / 2,
				   art->dots[y][column + x] == '#');
	}
}

bool icon_draw(struct bitmap *dots, uint32_t character, int size)
{
	const struct icon_art *art = icon_art_find(character);

	memset(dots, 0, sizeof(*dots));
	if (!art || size < ICON_SIZE_MIN || size > ICON_SIZE_MAX)
		return false;
	if (size < SHAPES_FROM_SIZE)
		draw_dots(dots, art, size);
	else
		draw_shapes(dots, art->shapes, size);
	return true;
}

bool icon_draw_5x8(uint8_t rows[CELL_HEIGHT], uint32_t character)
{
	const struct icon_art *art = icon_art_find(character);

	if (!art)
		return false;
	for (int y = 0; y < CELL_HEIGHT; y++) {
		rows[y] = 0;
		for (int x = 0; x < CELL_WIDTH; x++)
			rows[y] = (uint8_t)(rows[y] << 1 | (art->dots[y][x] == '#'));
	}
	return true;
}
