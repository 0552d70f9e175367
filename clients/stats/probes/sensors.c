/* One temperature for each chip. */
#include <string.h>

#include "clients/stats/probes/facts.h"
#include "common/files.h"
#include "common/patterns.h"

/* Outside these a sensor is not connected. */
#define COLDEST_MILLI (-20000)
#define HOTTEST_MILLI 125000

/* Asking a hard disk can keep it from spinning down, and the others are of no interest. */
static const char *const skipped[] = { "drivetemp", "iwlwifi", "BAT", "rp1_adc", "pch_" };

static const char *friendly_name(const char *chip)
{
	static const char *const processors[] = { "coretemp", "k10temp", "zenpower",
						  "cpu",      "soc",	 "x86_pkg_temp" };
	static const char *const graphics[] = { "amdgpu", "nouveau", "radeon", "gpu" };

	if (starts_with_any(chip, processors, ARRAY_SIZE(processors)))
		return "CPU";
	if (starts_with_any(chip, graphics, ARRAY_SIZE(graphics)))
		return "GPU";
	if (strcmp(chip, "nvme") == 0)
		return "NVMe";
	return strcmp(chip, "acpitz") == 0 ? "Board" : chip;
}

/* The processor goes first, and a second of a kind gets a number. */
static void add_sensor(struct facts *facts, const char *folder, const char *name_file,
		       const char *value_file)
{
	char chip[20];
	int same = 0;

	if (facts->sensor_count == SENSORS_MAX ||
	    !read_text(chip, sizeof(chip), folder, name_file) ||
	    starts_with_any(chip, skipped, ARRAY_SIZE(skipped)))
		return;

	int64_t milli = read_number(folder, value_file, 0);
	const char *name = friendly_name(chip);
	if (milli == 0 || milli < COLDEST_MILLI || milli > HOTTEST_MILLI)
		return;
	for (int i = 0; i < facts->sensor_count; i++)
		same += starts_with(facts->sensors[i].name, name);

	int at = strcmp(name, "CPU") == 0 ? same : facts->sensor_count;
	memmove(&facts->sensors[at + 1], &facts->sensors[at],
		(size_t)(facts->sensor_count++ - at) * sizeof(facts->sensors[0]));
	facts->sensors[at].degrees = (int)((milli + (milli < 0 ? -500 : 500)) / 1000);
	snprintf(facts->sensors[at].name, sizeof(facts->sensors[at].name), same ? "%s %c" : "%s",
		 name, '1' + same);
}

void probe_sensors(struct facts *facts, const struct machine *machine, int64_t now_ms)
{
	glob_t folders;

	(void)now_ms;
	facts->sensor_count = 0;
	/* The first input is the package, the die or the composite, where there is one. */
	find_paths(&folders, machine->root, "sys/class/hwmon/hwmon*");
	for (size_t i = 0; i < folders.gl_pathc; i++)
		add_sensor(facts, folders.gl_pathv[i], "name", "temp1_input");
	globfree(&folders);
	if (facts->sensor_count > 0)
		return;
	find_paths(&folders, machine->root, "sys/class/thermal/thermal_zone*");
	for (size_t i = 0; i < folders.gl_pathc; i++)
		add_sensor(facts, folders.gl_pathv[i], "type", "temp");
	globfree(&folders);
}
