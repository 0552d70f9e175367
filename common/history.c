#include "common/history.h"

#include <math.h>

#include "common/util.h"

void history_push(struct history *history, float value)
{
	history->count += history->count < HISTORY_MAX;
	memmove(history->values + 1, history->values, (size_t)(history->count - 1) * sizeof(value));
	history->values[0] = value;
}

struct range history_range(const struct history *history, int count, struct range bounds,
			   double span)
{
	struct range range = { INFINITY, -INFINITY };

	for (int i = 0; i < count; i++) {
		double value = history->values[i];

		range.low = value < range.low ? value : range.low;
		range.high = value > range.high ? value : range.high;
	}
	if (range.low > range.high)
		range.low = range.high = 0;
	range.low = isnan(bounds.low) ? range.low : bounds.low;
	range.high = isnan(bounds.high) ? range.high : bounds.high;

	double lack = span - (range.high - range.low);
	if (span > 0 && lack > 0) {
		range.low -= isnan(bounds.low) ? lack / (1 + !!isnan(bounds.high)) : 0;
		range.high += isnan(bounds.high) ? lack / (1 + !!isnan(bounds.low)) : 0;
	}
	return range;
}

int64_t range_scale(struct range range, double value, int64_t full)
{
	if (isnan(value))
		return 0;
	if (value <= range.low)
		return 1;
	if (value >= range.high)
		return full;
	return max64((int64_t)((value - range.low) / (range.high - range.low) * (double)full + 0.5),
		     1);
}
