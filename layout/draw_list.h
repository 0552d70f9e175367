/* draw_list.h: a laid-out page of a card, as the things to draw and where. */
#ifndef LAYOUT_DRAW_LIST_H
#define LAYOUT_DRAW_LIST_H

#include "common/box.h"
#include "common/util.h"
#include "layout/target.h"
#include "protocol/card_spec.h"
#include "protocol/token.h"

#define DRAW_ITEMS_MAX 384

enum draw_kind {
	DRAW_TEXT, /* its box runs from the top of the capitals to the baseline */
	DRAW_ICON, /* as large as its box */
	DRAW_RULE,
	DRAW_GAUGE,
	DRAW_GRAPH,
	DRAW_IMAGE,
	DRAW_PANEL, /* a flat colour with round corners; only on pixels */
};

struct draw_item {
	enum draw_kind kind;
	struct box box;
	struct font font;
	struct text text; /* borrowed */
	bool scrolls;	  /* the text is wider than the box */
	bool paged;	  /* its scrolling restarts with its page, unlike a title's */
	int gauge;	  /* in promille */
	const struct card_row *row;
	enum tone tone; /* Only pixels have a tone and a radius. */
	int radius;	/* of a panel's corners, or half the thickness of a graph's line */
};

/* The items point into the pool and into the card, so do not copy a list or change its card. */
struct draw_list {
	struct draw_item items[DRAW_ITEMS_MAX];
	int count;
	int pages; /* how many the whole card takes */
	size_t pool_used;
	uint32_t pool[2 * LINE_BYTES_MAX + 1024]; /* for joined and shortened text */
};

/* Returns the size in dots of a row's image, shrunk to fit width by height units. On cells it takes
 * at most 4x2, since a character module has only eight glyphs. */
static inline struct box image_size(const struct layout_target *target, const struct card_row *row,
				    int width, int height)
{
	int64_t across = (target->dots ? width : min64(width, 4)) * target->unit_width,
		down = (target->dots ? height : min64(height, 2)) * target->unit_height;

	across = clamp64(min64(across, down * row->image_width / row->image_height), 1,
			 row->image_width);
	return (struct box){ 0, 0, (int)across,
			     (int)clamp64(across * row->image_height / row->image_width, 1,
					  row->image_height) };
}

/* Returns the filled length of a gauge. It is empty only at 0, and full only at 1000. */
static inline int gauge_length(int promille, int full)
{
	return promille == 0 || promille == 1000
		       ? promille / 1000 * full
		       : (int)clamp64((promille * full + 500) / 1000, 1, full - 1);
}

#endif
