/* packing.h: shares a box out among tiles, which keep their order. */
#ifndef LAYOUT_COLOUR_PACKING_H
#define LAYOUT_COLOUR_PACKING_H

#include "common/box.h"

#define TILES_MAX 12

/* The tiles stand in rows, and each gets at least its least size. Mixed tiles are kept near to
 * landscape, and two neighbours may stand one above the other within a row. Tiles that are all
 * gauges are kept wider. Returns false if the tiles do not fit. */
bool pack_tiles(const struct box least[], int count, bool all_gauges, struct box area, int gap,
		struct box placed[]);

#endif
