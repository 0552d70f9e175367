/* history.h: a graph's values. */
#ifndef COMMON_HISTORY_H
#define COMMON_HISTORY_H

#include <stdint.h>

#define HISTORY_MAX 200

struct history {
	int count;
	float values[HISTORY_MAX]; /* the newest first; NAN is a gap */
};

struct range {
	double low, high;
};

void history_push(struct history *history, float value);

/* Returns the range in which to draw the newest count values. A bound that is NAN follows the
 * values, but stays at least span away from the other bound. */
struct range history_range(const struct history *history, int count, struct range bounds,
			   double span);

/* Scales a value to a height from 1 to full. Only NAN, which is a gap, gives 0. */
int64_t range_scale(struct range range, double value, int64_t full);

#endif
