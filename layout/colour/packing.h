/* packing.h: shares a box out among tiles, which keep their order. */
#ifndef LAYOUT_COLOUR_PACKING_H
#define LAYOUT_COLOUR_PACKING_H

#include "common/box.h"

#define TILES_MAX 12

/* The tiles stand in rows. Two neighbours may also stand one above the other within a row. Each
 * tile gets at least its least size, and the shapes are as near to landscape as they can be.
 * Returns false if the tiles do not fit. */
bool pack_tiles(const struct box least[], int count, struct box area, int gap, struct box placed[]);

#endif
