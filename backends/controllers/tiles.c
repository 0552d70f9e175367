#include "backends/controllers/tiles.h"

#include <string.h>

#include "common/util.h"

static int total_bytes(const struct tiles *tiles)
{
	return tiles->lines * tiles->line_bytes;
}

void tiles_forget(struct tiles *tiles)
{
	memset(tiles->unknown, true, sizeof(tiles->unknown));
	tiles->unknown_count = total_bytes(tiles);
}

void tiles_init(struct tiles *tiles, int lines, int line_bytes, int unit, int gap_max)
{
	*tiles = (struct tiles){ lines, line_bytes, unit, .gap_max = gap_max };
	tiles_forget(tiles);
}

static bool unit_differs(const struct tiles *tiles, int at)
{
	for (int i = at; i < at + tiles->unit; i++) {
		if (tiles->unknown[i] || tiles->want[i] != tiles->shown[i])
			return true;
	}
	return false;
}

static int find_start(const struct tiles *tiles)
{
	for (int looked = 0, at = tiles->scan; looked < total_bytes(tiles);
	     looked += tiles->unit, at += tiles->unit) {
		if (at == total_bytes(tiles))
			at = 0;
		if (unit_differs(tiles, at))
			return at;
	}
	return -1;
}

bool tiles_take_run(struct tiles *tiles, int most, struct run *run)
{
	int start = find_start(tiles);

	if (start < 0) {
		tiles->scan = 0;
		return false;
	}

	int line = start / tiles->line_bytes, end = start + tiles->unit;
	int64_t limit = min64(start + most, (int64_t)(line + 1) * tiles->line_bytes);
	for (int at = end; at + tiles->unit <= limit && at - end <= tiles->gap_max;
	     at += tiles->unit) {
		if (unit_differs(tiles, at))
			end = at + tiles->unit;
	}
	for (int i = start; i < end; i++) {
		tiles->shown[i] = tiles->want[i];
		tiles->unknown_count -= tiles->unknown[i];
		tiles->unknown[i] = false;
	}
	tiles->scan = end;
	*run = (struct run){ line, start % tiles->line_bytes, end - start, &tiles->shown[start] };
	return true;
}
