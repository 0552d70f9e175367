#include "layout/colour/packing.h"

#include <string.h>

#include "layout/context.h"

#define NO_STACK (-1)
/* A tile looks best at this width, in hundredths of its height. */
#define BEST_SHAPE 135
/* A stack has to be this much better than plain rows, in the units of badness(). */
#define STACK_PENALTY 250

struct packing {
	const struct box *least;
	int count, gap;
	int rows;
	int stack;	     /* the upper one of two tiles that share a column */
	int ends[TILES_MAX]; /* for each row, the first tile after it */
};

/* The lower tile of a stack takes no room of its own. */
static struct box column_size(const struct packing *packing, int tile)
{
	struct box size = packing->least[tile];

	if (packing->stack != NO_STACK && tile == packing->stack + 1)
		return (struct box){ 0 };
	if (tile == packing->stack) {
		size.width = max_int(size.width, packing->least[tile + 1].width);
		size.height =
			2 * max_int(size.height, packing->least[tile + 1].height) + packing->gap;
	}
	return size;
}

/* A row ends where the tiles so far come nearest to their share of all widths. */
static bool split_into_rows(struct packing *packing)
{
	int total = 0, used = 0, tile = 0;

	for (int i = 0; i < packing->count; i++)
		total += column_size(packing, i).width;
	for (int row = 0; row < packing->rows; row++) {
		int start = tile, share = total * (row + 1) / packing->rows;

		while (tile < packing->count &&
		       (tile == start || used + column_size(packing, tile).width / 2 <= share ||
			column_size(packing, tile).width == 0))
			used += column_size(packing, tile++).width;
		if (tile == start)
			return false;
		packing->ends[row] = tile;
	}
	return tile == packing->count;
}

/* Half of the spare width goes by need and half evenly, so that the tiles' widths stay alike. */
static bool place_row(const struct packing *packing, int start, int end, struct box row,
		      struct box placed[])
{
	int need = 0, columns = 0, x = row.x;

	for (int i = start; i < end; i++) {
		need += column_size(packing, i).width;
		columns += column_size(packing, i).width > 0;
	}

	int spare = row.width - need - (columns - 1) * packing->gap;
	for (int i = start, left = columns; i < end && spare >= 0; i++) {
		int width = column_size(packing, i).width;

		if (width == 0)
			continue;
		width = --left ? width + spare / (2 * columns) + spare * width / (2 * need)
			       : box_right(row) - x;
		placed[i] = (struct box){ x, row.y, width, row.height };
		x += width + packing->gap;
		if (i == packing->stack) {
			placed[i].height = (row.height - packing->gap) / 2;
			placed[i + 1] = placed[i];
			placed[i + 1].y = box_bottom(row) - placed[i].height;
		}
	}
	return spare >= 0;
}

static bool place(const struct packing *packing, struct box area, struct box placed[])
{
	int heights[TILES_MAX] = { 0 }, spare = area.height + packing->gap, y = area.y;

	for (int row = 0, tile = 0; row < packing->rows; row++) {
		for (; tile < packing->ends[row]; tile++)
			heights[row] = max_int(heights[row], column_size(packing, tile).height);
		spare -= heights[row] + packing->gap;
	}
	for (int row = 0; row < packing->rows; row++) {
		int height = row + 1 < packing->rows ? heights[row] + spare / packing->rows
						     : box_bottom(area) - y;

		if (spare < 0 ||
		    !place_row(packing, row ? packing->ends[row - 1] : 0, packing->ends[row],
			       (struct box){ area.x, y, area.width, height }, placed))
			return false;
		y += height + packing->gap;
	}
	return true;
}

/* Adds up how far each tile is from the best shape, in squares so that one bad tile weighs most. */
static int64_t badness(const struct box placed[], int count)
{
	int64_t sum = 0;

	for (int i = 0; i < count; i++) {
		int64_t shape = max64(placed[i].width * 100 / max_int(placed[i].height, 1), 1),
			ratio = 100 * max64(shape, BEST_SHAPE) / min64(shape, BEST_SHAPE) - 100;

		sum += ratio * ratio / 10;
	}
	return sum;
}

bool pack_tiles(const struct box least[], int count, struct box area, int gap, struct box placed[])
{
	int64_t best = INT64_MAX;

	for (int rows = 1; rows <= count; rows++) {
		for (int stack = NO_STACK; stack < count - 1; stack++) {
			struct packing packing = { least, count, gap, rows, .stack = stack };
			struct box boxes[TILES_MAX] = { 0 };

			if (!split_into_rows(&packing) || !place(&packing, area, boxes))
				continue;

			int64_t score = badness(boxes, count) +
					(stack == NO_STACK ? 0 : STACK_PENALTY * rows * rows);
			if (score < best)
				memcpy(placed, boxes, (size_t)count * sizeof(boxes[0]));
			best = min64(best, score);
		}
	}
	return best != INT64_MAX;
}
