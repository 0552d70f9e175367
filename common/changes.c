#include "common/changes.h"

#include <string.h>

static int64_t added_pixels(struct box a, struct box b)
{
	return box_area(box_join(a, b)) - box_area(a) - box_area(b);
}

static void remove_at(struct changes *changes, int index)
{
	changes->count--;
	memmove(&changes->list[index], &changes->list[index + 1],
		(size_t)(changes->count - index) * sizeof(changes->list[0]));
}

void changes_add(struct changes *changes, struct box box)
{
	if (box_is_empty(box))
		return;
	while (changes->count > 0) {
		int nearest = 0;

		for (int i = 1; i < changes->count; i++) {
			if (added_pixels(changes->list[i], box) <
			    added_pixels(changes->list[nearest], box))
				nearest = i;
		}
		if (changes->count < CHANGES_MAX &&
		    added_pixels(changes->list[nearest], box) > changes->cost)
			break;
		box = box_join(changes->list[nearest], box);
		remove_at(changes, nearest);
	}
	changes->list[changes->count++] = box;
}

bool changes_take(struct changes *changes, int most_pixels, struct box *box)
{
	struct box *oldest = changes->list;

	if (changes->count == 0)
		return false;
	*box = box_take_rows(oldest, most_pixels);
	if (oldest->height == 0)
		remove_at(changes, 0);
	return true;
}

/* The parts are joined where that adds nothing, or cutting row by row would leave many slivers. */
void changes_remove(struct changes *changes, struct box box)
{
	struct changes rest = { 0 };

	for (int i = 0; i < changes->count; i++) {
		const struct box old = changes->list[i], cut = box_intersect(old, box);

		if (box_is_empty(cut)) {
			changes_add(&rest, old);
			continue;
		}
		changes_add(&rest, (struct box){ old.x, old.y, old.width, cut.y - old.y });
		changes_add(&rest, (struct box){ old.x, cut.y, cut.x - old.x, cut.height });
		changes_add(&rest, (struct box){ box_right(cut), cut.y,
						 box_right(old) - box_right(cut), cut.height });
		changes_add(&rest, (struct box){ old.x, box_bottom(cut), old.width,
						 box_bottom(old) - box_bottom(cut) });
	}
	rest.cost = changes->cost;
	*changes = rest;
}

int64_t changes_area(const struct changes *changes)
{
	int64_t area = 0;

	for (int i = 0; i < changes->count; i++)
		area += box_area(changes->list[i]);
	return area;
}
