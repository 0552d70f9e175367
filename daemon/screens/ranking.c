#include "daemon/screens/ranking.h"

#include <search.h>
#include <stddef.h>

struct query {
	struct ranked key;
	bool back;
	struct ranked **nearest;
};

static int compare_keys(const struct ranked *a, const struct ranked *b)
{
	if (a->rank != b->rank)
		return a->rank - b->rank;
	return (a->order > b->order) - (a->order < b->order);
}

static int compare(const void *a, const void *b)
{
	int order = compare_keys(a, b);

	return order ? order : ((uintptr_t)a > (uintptr_t)b) - ((uintptr_t)a < (uintptr_t)b);
}

void ranking_set(struct ranking *ranking, struct ranked *entry, int rank, int64_t order)
{
	if (entry->rank == rank && entry->order == order)
		return;
	if (entry->rank)
		tdelete(entry, &ranking->root, compare);
	entry->rank = rank;
	entry->order = order;
	if (rank && !tsearch(entry, &ranking->root, compare))
		entry->rank = 0;
}

/* This comparison never matches, so tfind() goes down to a leaf and passes the nearest entry. */
static int note_nearest(const void *key, const void *entry)
{
	const struct query *query = key;
	int order = compare_keys(&query->key, entry);
	bool beyond = query->back ? order > 0 : order < 0;

	if (beyond)
		*query->nearest = (struct ranked *)entry;
	return beyond == query->back ? 1 : -1;
}

struct ranked *ranking_next(const struct ranking *ranking, int rank, int64_t order, bool back)
{
	struct ranked *nearest = NULL;

	tfind(&(struct query){ { rank, order, NULL }, back, &nearest }, &ranking->root,
	      note_nearest);
	return nearest && nearest->rank == rank ? nearest : NULL;
}
