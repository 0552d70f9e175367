/* tile.h: one tile of a dashboard. It shows one row as a figure, or a group of rows as a list. */
#ifndef LAYOUT_COLOUR_TILE_H
#define LAYOUT_COLOUR_TILE_H

#include "layout/colour/row_columns.h"

struct tile {
	struct row_run rows;
	bool is_group;
	bool state_in_heading; /* The heading has the sign for this tile. */
	enum tone accent;
};

struct tile_type {
	int label, figure;  /* All tiles of a page have one size of label. */
	int figure_percent; /* the most of a tile's height that a figure above a graph takes */
};

/* True if the row has a figure, a gauge or a graph. */
bool row_makes_tile(const struct card_row *row);

/* True if the tile can show all that the row must show. */
bool tile_suits_row(bool is_group, const struct card_row *row);

/* Returns the least size of a tile's content. With whole, nothing is shortened or left out. */
struct box tile_least_size(struct layout_context *layout, const struct tile *tile, int label_cap,
			   bool whole);

/* Returns the largest type up to type.figure that suits the tile's figure in this box, or 0 if it
 * has no figure. */
int tile_figure_cap(const struct layout_context *layout, const struct tile *tile,
		    struct tile_type type, struct box inside);

void tile_put(struct layout_context *layout, const struct tile *tile, struct tile_type type,
	      struct box inside);

#endif
