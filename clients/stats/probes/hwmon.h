/* hwmon.h: the chips that the kernel lists in /sys/class/hwmon. */
#ifndef CLIENTS_STATS_PROBES_HWMON_H
#define CLIENTS_STATS_PROBES_HWMON_H

#include <stdbool.h>

#include "common/array.h"

struct hwmon_chip {
	char folder[320]; /* the folder that has the chip's inputs */
	char name[32];
	bool in_device; /* The driver is an older one, whose files are in hwmonN/device. */
};

struct hwmon_chips {
	ARRAY_OF(struct hwmon_chip);
};

/* Lists the chips, and wakes none. The caller frees the list. */
struct hwmon_chips hwmon_find(const char *root);

/* True if the device of a chip's folder is suspended. Reading an input, a limit or an alarm would
 * then wake the device. Reading a label would not. */
bool hwmon_is_suspended(const char *folder);

#endif
