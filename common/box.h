/* box.h: a rectangle of cells, dots or pixels. Positions count from 0. */
#ifndef COMMON_BOX_H
#define COMMON_BOX_H

#include "common/util.h"

struct box {
	int x, y, width, height;
};

static inline bool box_is_empty(struct box box)
{
	return box.width <= 0 || box.height <= 0;
}

static inline int box_right(struct box box)
{
	return box.x + box.width;
}

static inline int box_bottom(struct box box)
{
	return box.y + box.height;
}

static inline int64_t box_area(struct box box)
{
	return (int64_t)box.width * box.height;
}

static inline struct box box_inset(struct box box, int across, int down)
{
	return (struct box){ box.x + across, box.y + down, box.width - 2 * across,
			     box.height - 2 * down };
}

/* The result is empty if the boxes have nothing in common. */
static inline struct box box_intersect(struct box a, struct box b)
{
	int x = (int)max64(a.x, b.x), y = (int)max64(a.y, b.y);

	return (struct box){ x, y, (int)min64(box_right(a), box_right(b)) - x,
			     (int)min64(box_bottom(a), box_bottom(b)) - y };
}

/* Returns the smallest box around both. Neither may be empty. */
static inline struct box box_join(struct box a, struct box b)
{
	int x = (int)min64(a.x, b.x), y = (int)min64(a.y, b.y);

	return (struct box){ x, y, (int)max64(box_right(a), box_right(b)) - x,
			     (int)max64(box_bottom(a), box_bottom(b)) - y };
}

/* Cuts whole rows off the top of a box, and returns them: as many as have at most this many pixels,
 * but at least one. The box must not be empty. */
static inline struct box box_take_rows(struct box *box, int most_pixels)
{
	struct box top = *box;

	top.height = (int)clamp64(most_pixels / top.width, 1, top.height);
	box->y += top.height;
	box->height -= top.height;
	return top;
}

#endif
