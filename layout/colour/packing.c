#include "layout/colour/packing.h"

#include <string.h>

#include "layout/context.h"

#define NO_STACK (-1)
/* A tile looks best at this width, in hundredths of its height. */
#define BEST_SHAPE 135
#define BEST_GAUGE_SHAPE 200
/* A stack has to be this much better than plain rows, in the units of badness(). */
#define STACK_PENALTY 200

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

/* Enlarges the smallest sizes until all fill the room, with gaps between them. Sizes thus become
 * equal where they can. Returns false if they need more room. */
static bool fill_evenly(int sizes[], int count, int room, int gap)
{
	int level = 0, left = 0;

	room -= (count - 1) * gap;
	for (int i = 0; i < count; i++)
		left += sizes[i];
	if (left > room)
		return false;
	/* Each round takes out the sizes that are above the level, which lowers it for the rest. */
	for (int above = INT32_MAX; above != level;) {
		int sharing = 0;

		above = level ? level : above;
		left = room;
		for (int i = 0; i < count; i++) {
			left -= sizes[i] > above ? sizes[i] : 0;
			sharing += sizes[i] <= above;
		}
		level = max_int(left / max_int(sharing, 1), 1);
	}
	for (int i = 0; i < count; i++) {
		sizes[i] = max_int(sizes[i], level);
		room -= sizes[i];
	}
	sizes[count - 1] += room;
	return true;
}

static bool place_row(const struct packing *packing, int start, int end, struct box row,
		      struct box placed[])
{
	int widths[TILES_MAX] = { 0 }, tiles[TILES_MAX], columns = 0;

	for (int i = start; i < end; i++) {
		tiles[columns] = i;
		widths[columns] = column_size(packing, i).width;
		columns += widths[columns] > 0;
	}
	if (columns == 0 || !fill_evenly(widths, columns, row.width, packing->gap))
		return false;
	for (int column = 0; column < columns; column++) {
		struct box *box = &placed[tiles[column]];

		*box = (struct box){ row.x, row.y, widths[column], row.height };
		row.x += box->width + packing->gap;
		if (tiles[column] == packing->stack) {
			box->height = (row.height - packing->gap) / 2;
			box[1] = *box;
			box[1].y = box_bottom(row) - box->height;
		}
	}
	return true;
}

static bool place(const struct packing *packing, struct box area, struct box placed[])
{
	int heights[TILES_MAX] = { 0 };

	for (int row = 0, tile = 0; row < packing->rows; row++) {
		for (; tile < packing->ends[row]; tile++)
			heights[row] = max_int(heights[row], column_size(packing, tile).height);
	}
	if (!fill_evenly(heights, packing->rows, area.height, packing->gap))
		return false;
	for (int row = 0; row < packing->rows; row++) {
		area.height = heights[row];
		if (!place_row(packing, row ? packing->ends[row - 1] : 0, packing->ends[row], area,
			       placed))
			return false;
		area.y += area.height + packing->gap;
	}
	return true;
}

/* Adds up how far each tile is from the best shape, in squares so that one bad tile weighs most. */
static int64_t badness(const struct box placed[], int count, int best_shape)
{
	int64_t sum = 0;

	for (int i = 0; i < count; i++) {
		int64_t shape = max64(placed[i].width * 100 / max_int(placed[i].height, 1), 1),
			ratio = 100 * max64(shape, best_shape) / min64(shape, best_shape) - 100;

		sum += ratio * ratio / 10;
	}
	return sum;
}

/* Narrow tiles are the ones to stack, since they would be thin columns otherwise. */
static int stack_penalty(const struct packing *packing)
{
	if (packing->stack == NO_STACK)
		return 0;

	const struct box *pair = &packing->least[packing->stack];
	return STACK_PENALTY * packing->rows * packing->rows * (pair[0].width + pair[1].width) /
	       (pair[0].height + pair[1].height);
}

bool pack_tiles(const struct box least[], int count, bool all_gauges, struct box area, int gap,
		struct box placed[])
{
	int64_t best = INT64_MAX;

	for (int rows = 1; rows <= count; rows++) {
		for (int stack = NO_STACK; stack < (all_gauges ? 0 : count - 1); stack++) {
			struct packing packing = { least, count, gap, rows, .stack = stack };
			struct box boxes[TILES_MAX] = { 0 };

			if (!split_into_rows(&packing) || !place(&packing, area, boxes))
				continue;

			int64_t score =
				badness(boxes, count, all_gauges ? BEST_GAUGE_SHAPE : BEST_SHAPE) +
				stack_penalty(&packing);
			if (score < best)
				memcpy(placed, boxes, (size_t)count * sizeof(boxes[0]));
			best = min64(best, score);
		}
	}
	return best != INT64_MAX;
}
