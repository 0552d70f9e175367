/* Temperatures, each with the limit at which it is too hot. */
#include <math.h>
#include <stdlib.h>

#include "clients/stats/items.h"
#include "clients/stats/probes/hwmon.h"
#include "clients/stats/probes/thermometers.h"
#include "common/files.h"

#define FIND_AGAIN_NS (5 * MINUTE)
#define COLDEST (-40)

struct sensors {
	struct thermometers all;
	int64_t next_find_ns;
};

struct reading {
	const struct thermometer *input;
	double degrees;
};

#define NAMES_OF(thermometer, both)                                                                \
	WORDS((thermometer)->name, matchable_chip(thermometer), (thermometer)->label, both)

/* The first NVMe drive is named "NVMe". That pattern must not match the other drives by their
 * chip's name, "nvme", so they have no chip to match. */
static const char *matchable_chip(const struct thermometer *thermometer)
{
	return strcmp(thermometer->chip, "nvme") == 0 ? "" : thermometer->chip;
}

static const char *chip_and_label(const struct thermometer *thermometer, char both[72])
{
	snprintf(both, 72, "%s/%s", thermometer->chip, thermometer->label);
	return both;
}

static bool is_among(const char *list, const struct thermometer *thermometer)
{
	char both[72];

	return list[0] &&
	       (is_among_patterns(list, NAMES_OF(thermometer, chip_and_label(thermometer, both))) ||
		(thermometer->shown[0] && is_among_patterns(list, WORDS(thermometer->shown))));
}

/* A DS18B20 that has lost power reads exactly 85 degrees. That reading is believed only if the one
 * before it was near. */
static bool is_power_on_value(const struct thermometer *thermometer, int64_t milli)
{
	return milli == 85000 && starts_with(thermometer->chip, "w1_slave") &&
	       !(thermometer->last > 83 && thermometer->last < 87);
}

/* Returns NAN for a thermometer that is not chosen, is suspended, or has no plausible reading. */
static double read_degrees(struct sample *sample, struct thermometer *thermometer)
{
	const struct machine *machine = machine_of(sample);
	bool chosen = machine->sensors[0];
	char both[72];

	if (!(chosen ? is_among(machine->sensors, thermometer) : thermometer->automatic) ||
	    is_among(machine->ignore, thermometer) ||
	    (machine->ignore[0] &&
	     item_is_ignored(sample, "sensor",
			     NAMES_OF(thermometer, chip_and_label(thermometer, both)),
			     thermometer->shown)) ||
	    hwmon_is_suspended(thermometer->folder))
		return NAN;

	int64_t milli = read_number(thermometer->folder, thermometer->file, INT64_MIN);
	double degrees = (double)milli / 1000;
	if (milli == INT64_MIN || is_power_on_value(thermometer, milli) ||
	    (!chosen && (milli == 0 || degrees < COLDEST || degrees >= thermometer->implausible)))
		return NAN;
	thermometer->last = degrees;
	return degrees;
}

static bool publish_sensor(struct sample *sample, struct reading reading)
{
	const struct thermometer *thermometer = reading.input;
	char both[72];

	if (!thermometer || !open_item_as(sample, "sensor",
					  NAMES_OF(thermometer, chip_and_label(thermometer, both)),
					  thermometer->shown))
		return false;
	publish_number(sample, ".temperature", UNIT_CELSIUS, reading.degrees);
	publish_number(sample, ".limit", UNIT_CELSIUS,
		       isnan(thermometer->limit) ||
				       (thermometer->zone && thermometer->limit > USUAL_LIMIT)
			       ? USUAL_LIMIT
			       : thermometer->limit);
	return true;
}

/* Reads the thermometers from *index on that share a name, and returns the hottest. Moves *index
 * past them. */
static struct reading read_sensor(struct sample *sample, struct thermometers *all, size_t *index)
{
	struct reading hottest = { NULL, -INFINITY };

	for (const char *name = all->list[*index].name;
	     *index < all->count && strcmp(all->list[*index].name, name) == 0; ++*index) {
		double degrees = read_degrees(sample, &all->list[*index]);

		if (degrees > hottest.degrees)
			hottest = (struct reading){ &all->list[*index], degrees };
	}
	return hottest;
}

static void warn_of_absent(struct sample *sample, const struct thermometers *all)
{
	char pattern[PATTERN_BYTES], quoted[PATTERN_BYTES + 2], both[72];

	for (const char *list = machine_of(sample)->sensors; patterns_next(&list, pattern);) {
		struct choices choices = { 0 };
		bool found = false;

		snprintf(quoted, sizeof(quoted), "\"%s\"", pattern);
		for (size_t i = 0; i < all->count; i++) {
			const struct thermometer *thermometer = &all->list[i];

			found = found || is_among(quoted, thermometer);
			if (thermometer->shown[0])
				choices_add(&choices, thermometer->shown);
			else if (!starts_with(thermometer->label, "Core "))
				choices_add(&choices,
					    thermometer->automatic || !thermometer->label[0]
						    ? thermometer->name
						    : chip_and_label(thermometer, both));
		}
		if (!found)
			warn_not_there(sample, "sensors", pattern, &choices);
	}
}

/* A driver that is loaded again gives its chip another number, and a device that has woken can be
 * asked for its limits. */
static bool is_outdated(const struct thermometers *all)
{
	for (size_t i = 0; i < all->count; i++) {
		const struct thermometer *at = &all->list[i];

		if ((at->automatic && !path_exists(at->folder, at->file)) ||
		    (at->unasked && !hwmon_is_suspended(at->folder)))
			return true;
	}
	return false;
}

static void take(struct sample *sample)
{
	struct sensors *sensors = sample->state;
	double processor = -INFINITY, hottest = -INFINITY;

	if (is_outdated(&sensors->all) || sample->now_ns >= sensors->next_find_ns) {
		thermometers_find(&sensors->all, root_of(sample));
		/* At boot the drivers may load after us, so the second search is early. */
		sensors->next_find_ns =
			sample->now_ns +
			(sensors->next_find_ns ? FIND_AGAIN_NS : FIND_AGAIN_NS / 10);
	}
	warn_of_absent(sample, &sensors->all);
	for (size_t i = 0; i < sensors->all.count;) {
		struct reading reading = read_sensor(sample, &sensors->all, &i);

		if (!publish_sensor(sample, reading))
			continue;
		hottest = reading.degrees > hottest ? reading.degrees : hottest;
		if (reading.input->processor && reading.degrees > processor)
			processor = reading.degrees;
	}
	publish_number(sample, "cpu.temperature", UNIT_CELSIUS, processor);
	publish_number(sample, "sensor.temperature", UNIT_CELSIUS, hottest);
}

static bool belongs_to(const struct thermometer *thermometer, const char *disk)
{
	char parent[64], path[64];

	/* An NVMe disk's sensor hangs on its controller, and before Linux 5.10 on its PCI device.
	 */
	snprintf(path, sizeof(path), "device/%s/%s", starts_with(disk, "nvme") ? "nvme" : "block",
		 disk);
	read_link_name(parent, sizeof(parent), thermometer->folder, "device");
	return strcmp(parent, disk) == 0 || path_exists(thermometer->folder, path);
}

bool sensors_watch_disk(const struct machine *machine, const struct thermometers *all,
			const char *disk)
{
	for (size_t i = 0; i < all->count; i++) {
		const struct thermometer *thermometer = &all->list[i];

		if ((machine->sensors[0] ? is_among(machine->sensors, thermometer)
					 : thermometer->automatic) &&
		    belongs_to(thermometer, disk))
			return true;
	}
	return false;
}

static void free_sensors(void *sensors)
{
	free(((struct sensors *)sensors)->all.list);
}

const struct probe sensors_probe = { WORDS("cpu.temperature", "sensor.temperature", "sensor.*.name",
					   "sensor.*.temperature", "sensor.*.limit"),
				     take,
				     .shown_ns = 4 * SECOND,
				     .watched_ns = 10 * SECOND,
				     .state_bytes = sizeof(struct sensors),
				     .free_state = free_sensors };
