/* ranking.h: screens in the order of a rank and a number, so that none has to be searched for. */
#ifndef DAEMON_SCREENS_RANKING_H
#define DAEMON_SCREENS_RANKING_H

#include <stdbool.h>
#include <stdint.h>

/* What the tree itself takes for each. */
#define RANKED_BYTES 48

/* Lies inside the thing that it stands for. Start from a zeroed one. */
struct ranked {
	int rank; /* 0 while it is in no ranking */
	int64_t order;
	void *object;
};

/* Start from a zeroed one. */
struct ranking {
	void *root;
};

/* Puts it in, moves it, or for rank 0 takes it out. Without memory it is left out. */
void ranking_set(struct ranking *ranking, struct ranked *entry, int rank, int64_t order);

/* The first of the rank whose order is higher, or with back the last whose order is lower; or NULL.
 */
struct ranked *ranking_next(const struct ranking *ranking, int rank, int64_t order, bool back);

/* Touches none of the entries. */
void ranking_free(struct ranking *ranking);

#endif
