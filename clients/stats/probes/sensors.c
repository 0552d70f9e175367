/* Temperatures, each with the limit at which it is too hot. */
#include <math.h>
#include <stdlib.h>

#include "clients/stats/items.h"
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
	       is_among_patterns(list, NAMES_OF(thermometer, chip_and_label(thermometer, both)));
}

/* Returns NAN for a thermometer that is not chosen, or that has no plausible reading. */
static double read_degrees(const struct machine *machine, const struct thermometer *thermometer)
{
	bool chosen = machine->sensors[0];
	char power[16] = "";

	if (!(chosen ? is_among(machine->sensors, thermometer) : thermometer->automatic) ||
	    is_among(machine->ignore, thermometer))
		return NAN;
	/* Reading a suspended GPU's temperature would wake it. */
	if (starts_with(thermometer->name, "GPU"))
		read_text(power, sizeof(power), thermometer->folder, "device/power/runtime_status");

	int64_t milli = strcmp(power, "suspended") == 0
				? INT64_MIN
				: read_number(thermometer->folder, thermometer->file, INT64_MIN);
	double degrees = (double)milli / 1000;
	return milli != INT64_MIN && (chosen || (milli != 0 && degrees >= COLDEST &&
						 degrees < thermometer->implausible))
		       ? degrees
		       : NAN;
}

static bool publish_sensor(struct sample *sample, struct reading reading)
{
	const struct thermometer *thermometer = reading.input;
	char both[72];

	if (!thermometer ||
	    !open_item(sample, "sensor", NAMES_OF(thermometer, chip_and_label(thermometer, both))))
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
static struct reading read_sensor(const struct machine *machine, const struct thermometers *all,
				  size_t *index)
{
	struct reading hottest = { NULL, -INFINITY };

	for (const char *name = all->list[*index].name;
	     *index < all->count && strcmp(all->list[*index].name, name) == 0; ++*index) {
		double degrees = read_degrees(machine, &all->list[*index]);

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
			if (!starts_with(thermometer->label, "Core "))
				choices_add(&choices,
					    thermometer->automatic || !thermometer->label[0]
						    ? thermometer->name
						    : chip_and_label(thermometer, both));
		}
		if (!found)
			warn_not_there(sample, "sensors", pattern, &choices);
	}
}

static void take(struct sample *sample)
{
	struct sensors *sensors = sample->state;
	double processor = -INFINITY, hottest = -INFINITY;

	/* A driver that is loaded again gives its chip another number. */
	bool moved = false;
	for (size_t i = 0; i < sensors->all.count && !moved; i++)
		moved = sensors->all.list[i].automatic &&
			!path_exists(sensors->all.list[i].folder, sensors->all.list[i].file);
	if (moved || sample->now_ns >= sensors->next_find_ns) {
		thermometers_find(&sensors->all, root_of(sample));
		/* At boot the drivers may load after us, so the second search is early. */
		sensors->next_find_ns =
			sample->now_ns +
			(sensors->next_find_ns ? FIND_AGAIN_NS : FIND_AGAIN_NS / 10);
	}
	warn_of_absent(sample, &sensors->all);
	for (size_t i = 0; i < sensors->all.count;) {
		struct reading reading = read_sensor(machine_of(sample), &sensors->all, &i);

		if (!publish_sensor(sample, reading))
			continue;
		hottest = reading.degrees > hottest ? reading.degrees : hottest;
		if (reading.input->processor && reading.degrees > processor)
			processor = reading.degrees;
	}
	publish_number(sample, "cpu.temperature", UNIT_CELSIUS, processor);
	publish_number(sample, "sensor.temperature", UNIT_CELSIUS, hottest);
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
