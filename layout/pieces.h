/* pieces.h: a laid-out page of a card, as the things to draw and where. */
#ifndef LAYOUT_PIECES_H
#define LAYOUT_PIECES_H

#include "common/util.h"
#include "layout/medium.h"
#include "protocol/card_spec.h"
#include "protocol/token.h"

#define PIECES_MAX 128

/* From 0, in the medium's units. */
struct box {
	int x, y, width, height;
};

enum piece_kind {
	PIECE_TEXT, /* its box runs from the top of the capitals to the baseline */
	PIECE_ICON, /* as large as its box */
	PIECE_RULE,
	PIECE_GAUGE,
	PIECE_GRAPH,
	PIECE_IMAGE,
};

struct piece {
	enum piece_kind kind;
	struct box box;
	struct type type;
	struct text text; /* borrowed */
	bool scrolls;	  /* the text is wider than the box */
	bool of_page;	  /* it is a line that comes and goes with its page, as a title does not */
	const struct card_row *row;
};

/* It points into itself and into the card. */
struct pieces {
	struct piece list[PIECES_MAX];
	int count;
	int pages;
	size_t pool_used;
	uint32_t pool[2 * LINE_BYTES_MAX +
		      1024]; /* for text that the card does not hold as it is shown */
};

/* The size in dots at which a row's image fits so many units. Eight glyphs are all that a character
 * module has. */
static inline struct box image_size(const struct medium *medium, const struct card_row *row,
				    int width, int height)
{
	int64_t across = (medium->dots ? width : min64(width, 4)) * medium->unit_width,
		down = (medium->dots ? height : min64(height, 2)) * medium->unit_height;

	across = clamp64(min64(across, down * row->image_width / row->image_height), 1,
			 row->image_width);
	return (struct box){ 0, 0, (int)across,
			     (int)clamp64(across * row->image_height / row->image_width, 1,
					  row->image_height) };
}

/* How much of a gauge is filled. Only nothing is empty, and only all is full. */
static inline int gauge_length(int promille, int full)
{
	return promille == 0 || promille == 1000
		       ? promille / 1000 * full
		       : (int)clamp64((promille * full + 500) / 1000, 1, full - 1);
}

#endif
