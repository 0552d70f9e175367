#include "clients/stats/probes/hwmon.h"

#include "common/alloc.h"
#include "common/files.h"

static void add_chips(struct hwmon_chips *chips, const glob_t *folders, bool in_device)
{
	for (size_t i = 0; i < folders->gl_pathc; i++) {
		struct hwmon_chip chip = { .in_device = in_device };

		if (in_device && path_exists(folders->gl_pathv[i], "name"))
			continue;
		snprintf(chip.folder, sizeof(chip.folder), "%s%s", folders->gl_pathv[i],
			 in_device ? "/device" : "");
		if (read_text(chip.name, sizeof(chip.name), chip.folder, "name"))
			*(struct hwmon_chip *)or_exit(ARRAY_ADD(chips)) = chip;
	}
}

struct hwmon_chips hwmon_find(const char *root)
{
	struct hwmon_chips chips = { 0 };
	glob_t folders;

	/* Items of one name are numbered in this order. The older drivers come last, because users'
	 * files name values such as fan.fan_1 that were numbered without those drivers. */
	find_paths(&folders, root, "sys/class/hwmon/hwmon*");
	add_chips(&chips, &folders, false);
	add_chips(&chips, &folders, true);
	globfree(&folders);
	return chips;
}

bool hwmon_is_suspended(const char *folder)
{
	char status[16];

	read_text(status, sizeof(status), folder,
		  strcmp(last_part(folder), "device") == 0 ? "power/runtime_status"
							   : "device/power/runtime_status");
	return strcmp(status, "suspended") == 0 || strcmp(status, "suspending") == 0;
}
