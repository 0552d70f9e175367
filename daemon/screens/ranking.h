/* ranking.h: a tree of objects sorted by rank and then by order, for finding the next screen. */
#ifndef DAEMON_SCREENS_RANKING_H
#define DAEMON_SCREENS_RANKING_H

#include <stdbool.h>
#include <stdint.h>

/* The memory that the tree allocates for each entry. */
#define RANKED_BYTES 48

/* Each ranked object embeds an entry. An entry whose rank is 0 is not in any tree. */
struct ranked {
	int rank;
	int64_t order;
	void *object;
};

/* A zeroed ranking is empty, and an empty one holds no memory. */
struct ranking {
	void *root;
};

/* Inserts or moves the entry, or removes it if rank is 0. Without memory, the entry is left out. */
void ranking_set(struct ranking *ranking, struct ranked *entry, int rank, int64_t order);

/* Returns the nearest entry of this rank with a higher order (lower if back is true), or NULL. */
struct ranked *ranking_next(const struct ranking *ranking, int rank, int64_t order, bool back);

#endif
