#include "clients/stats/figures.h"

#include <stdio.h>

#include "clients/stats/probes/facts.h"
#include "common/util.h"

static const char units[] = "BKMGTPE";

const char *format_size(char out[8], int64_t bytes)
{
	int64_t scale = 1;
	size_t unit = 0;

	while (divide_up(max64(bytes, 0), scale) > 999 && units[unit + 1]) {
		scale *= 1024;
		unit++;
	}

	int64_t tenths =
		bytes / scale * 10 + divide_up(max64(bytes, 0) % scale / (unit > 4 ? 1024 : 1) * 10,
					       scale / (unit > 4 ? 1024 : 1));
	if (bytes == UNKNOWN)
		snprintf(out, 8, "-");
	else if (unit > 0 && tenths < 100)
		snprintf(out, 8, "%c.%c%c", (char)('0' + tenths / 10), (char)('0' + tenths % 10),
			 units[unit]);
	else
		snprintf(out, 8, "%d%c", (int)(divide_up(bytes, scale) % 1000), units[unit]);
	return out;
}

const char *format_memory(char out[8], int64_t bytes)
{
	double value = (double)bytes;
	size_t unit = 0;

	for (; value >= 1000; unit++)
		value /= 1024;
	if (unit > 0 && value < 9.95)
		snprintf(out, 8, "%.1f%c", value, units[unit]);
	else
		snprintf(out, 8, "%d%c", (int)(unit > 0 && value < 10 ? 10 : value) % 1000,
			 units[unit]);
	return out;
}

const char *format_load(char out[8], double load)
{
	if (load < 9.995)
		snprintf(out, 8, "%4.2f", load < 0 ? 0 : load);
	else
		snprintf(out, 8, "%4.*f", load < 99.95, load < 9999 ? load : 9999);
	return out;
}
