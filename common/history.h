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

/* The range for showing the newest values. A bound that is NAN follows them, but keeps at least
 * span from the other. */
struct range history_range(const struct history *history, int count, struct range bounds,
			   double span);

/* How many of so many dots a value takes. Even the lowest gets one, which tells it from a gap. */
int64_t range_scale(struct range range, double value, int64_t full);

#endif
