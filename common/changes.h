/* changes.h: a short list of the rectangles of a picture that have changed. */
#ifndef COMMON_CHANGES_H
#define COMMON_CHANGES_H

#include "common/box.h"

#define CHANGES_MAX 96

/* A zeroed list is empty. Its rectangles may overlap. */
struct changes {
	/* One more rectangle costs as much as this many pixels. Two rectangles are joined if that
	 * adds no more pixels than this. */
	int cost;
	int count;
	struct box list[CHANGES_MAX];
};

/* Ignores an empty box. A full list joins the box to the rectangle where that adds least. */
void changes_add(struct changes *changes, struct box box);

/* Takes the top of the oldest rectangle off the list: as many whole rows as have at most this many
 * pixels, but at least one. Returns false if the list is empty. */
bool changes_take(struct changes *changes, int most_pixels, struct box *box);

/* Cuts a box out of the rectangles. Some of it may remain if they overlap, or if the list is full.
 */
void changes_remove(struct changes *changes, struct box box);

/* A pixel that lies in two rectangles counts twice. */
int64_t changes_area(const struct changes *changes);

#endif
