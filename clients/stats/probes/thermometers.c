#include "clients/stats/probes/thermometers.h"

#include <math.h>
#include <stdlib.h>

#include "clients/stats/probes/hwmon.h"
#include "common/alloc.h"
#include "common/files.h"
#include "common/patterns.h"
#include "common/text.h"

#define LIMIT_LEAST 40
#define LIMIT_MOST 130
#define BELOW_CRITICAL 5
/* An unconnected input reads very hot. A sensor inside a known chip cannot be unconnected, so its
 * readings are believed up to a higher temperature. */
#define DIGITAL_IMPLAUSIBLE 200
#define OTHER_IMPLAUSIBLE 126
#define ANALOGUE_IMPLAUSIBLE 100

enum trait {
	PROCESSOR = 1 << 0,
	SKIPPED = 1 << 1,
	ANALOGUE = 1 << 2, /* its inputs float where the board has left them open */
	NO_MAX = 1 << 3,   /* its temp_max is a constant, or a threshold for something else */
	ZONE = 1 << 4,
};

static const struct chip {
	const char *patterns, *name;
	/* The input with the earliest of these labels stands for the whole chip. */
	const char *labels;
	int traits;
} chips[] = {
	{ "coretemp*", "CPU", "Package*, Physical*", PROCESSOR },
	{ "k10temp, zenpower, k8temp", "CPU", "Tdie, Tctl", PROCESSOR | NO_MAX },
	{ "cpu*, soc*, *core*_thermal, x86_pkg_temp, TCPU*, B0D4, bcm2835*, via_cputemp", "CPU", "",
	  PROCESSOR | ZONE },
	{ "amdgpu, nouveau, radeon, i915, xe", "GPU", "", 0 },
	{ "gpu*", "GPU", "", ZONE },
	/* An NVMe drive's other sensors may be stuck, and have no limits. */
	{ "nvme", "NVMe", "Composite", 0 },
	{ "acpitz*", "Board", "", ZONE },
	{ "nct6*, it8*, w83*, f71*, f8*, sch*, dme1737, smsc47*, pc87*, vt1211, vt8231, asus*, "
	  "gigabyte*, abituguru*, asb100, sis5595, via686a",
	  NULL, "", ANALOGUE },
	/* A Mac has dozens of inputs, and some of them are stuck above 100 degrees. */
	{ "applesmc", NULL, "TA0P, TC0P", 0 },
	{ "spd5118", "DIMM", "", NO_MAX },
	{ "jc42", "DIMM", "", 0 },
	/* Asking a hard disk can keep it from spinning down. */
	{ "drivetemp", "Disk", "", SKIPPED },
	{ "iwlwifi*, mt7*, ath1*, BAT*, rp1_adc, pch_*, INT3400*", NULL, "", SKIPPED },
	{ "*_thermal", NULL, "", ZONE },
	{ "*", NULL, "", 0 },
};

/* Under these labels, a board's chip relays the processor's own reading. */
#define RELAYED_LABELS "PECI*, TSI0*, SMBUSMASTER*, AMD?TSI*"

static const struct chip *chip_named(const char *name)
{
	const struct chip *chip = chips;

	while (chip + 1 < chips + ARRAY_SIZE(chips) && patterns_find(chip->patterns, name) < 0)
		chip++;
	return chip;
}

static double plausible_limit(int64_t milli)
{
	return milli >= LIMIT_LEAST * INT64_C(1000) && milli <= LIMIT_MOST * INT64_C(1000)
		       ? (double)milli / 1000
		       : NAN;
}

static double lower_of(double a, double b)
{
	return isnan(a) || b < a ? b : a;
}

static int64_t read_attribute(const char *folder, long number, const char *attribute,
			      int64_t fallback)
{
	char file[48];

	snprintf(file, sizeof(file), "temp%ld_%s", number, attribute);
	return read_number(folder, file, fallback);
}

static struct thermometer *add(struct thermometers *all, const char *folder, const char *file,
			       const char *chip)
{
	struct thermometer *added = or_exit(ARRAY_ADD(all));
	const struct chip *known = chip_named(chip);
	int traits = known->traits;

	*added = (struct thermometer){ .limit = NAN,
				       .last = NAN,
				       .implausible = known->name && !(traits & ZONE)
							      ? DIGITAL_IMPLAUSIBLE
							      : OTHER_IMPLAUSIBLE,
				       .processor = traits & PROCESSOR,
				       .automatic = !(traits & SKIPPED),
				       .zone = traits & ZONE };
	text_copy(added->folder, sizeof(added->folder), folder);
	text_copy(added->file, sizeof(added->file), file);
	text_copy(added->chip, sizeof(added->chip), chip);
	text_copy(added->name, sizeof(added->name), known->name ? known->name : chip);
	return added;
}

static void add_input(struct thermometers *all, const char *folder, const char *file,
		      const char *chip, bool suspended)
{
	long number = strtol(file + strlen("temp"), NULL, 10);
	int traits = chip_named(chip)->traits;
	struct thermometer *added = add(all, folder, file, chip);
	char label[48];

	snprintf(label, sizeof(label), "temp%ld_label", number);
	if (!read_text(added->label, sizeof(added->label), folder, label))
		snprintf(added->label, sizeof(added->label), "temp%ld", number);
	if (traits & ANALOGUE) {
		added->processor = patterns_find(RELAYED_LABELS, added->label) >= 0;
		added->automatic =
			added->processor || patterns_find("SYSTIN, temp1", added->label) >= 0;
		added->implausible = added->processor ? added->implausible : ANALOGUE_IMPLAUSIBLE;
	}
	added->unasked = suspended;
	if (suspended)
		return;
	if (!(traits & ANALOGUE)) {
		added->limit = lower_of(
			traits & NO_MAX ? NAN
					: plausible_limit(read_attribute(folder, number, "max", 0)),
			plausible_limit(read_attribute(folder, number, "crit", 0)) -
				BELOW_CRITICAL);
	}
	added->automatic = added->automatic && read_attribute(folder, number, "fault", 0) == 0 &&
			   read_attribute(folder, number, "enable", 1) != 0;
}

/* Returns the input that stands for its whole chip, or NULL. */
static const struct thermometer *find_main(const struct thermometer *first,
					   const struct thermometer *end)
{
	const struct thermometer *best = NULL;
	const char *labels = chip_named(first->chip)->labels;

	for (const struct thermometer *at = first; at < end; at++) {
		int place = patterns_find(labels, at->label);

		if (place >= 0 && (!best || place < patterns_find(labels, best->label)))
			best = at;
	}
	return best;
}

static int count_chips_named(const struct thermometers *all, const struct thermometer *own)
{
	const char *folder = "";
	size_t length = strlen(own->name);
	int count = 0;

	for (const struct thermometer *at = all->list; at < own; at++) {
		if (strncmp(at->name, own->name, length) == 0 &&
		    (!at->name[length] || at->name[length] == ' ') &&
		    strcmp(at->folder, folder) != 0) {
			folder = at->folder;
			count++;
		}
	}
	return count;
}

/* Names the inputs of the chip that was added last. A second chip of a kind gets a number, and
 * every input but the main input gets its label. If a processor has no main input, all of its
 * inputs share one name, so that its hottest core counts. */
static void name_inputs(struct thermometers *all, size_t start, const char *disk)
{
	if (!all->list || start == all->count)
		return;

	struct thermometer *first = all->list + start, *end = all->list + all->count;
	const struct thermometer *main = find_main(first, end);
	int before = count_chips_named(all, first);
	bool merged = !main && (chip_named(first->chip)->traits & PROCESSOR);
	char chip[40];

	snprintf(chip, sizeof(chip), before ? "%.24s %d" : "%.24s", first->name, before + 1);
	for (struct thermometer *at = first; at < end; at++) {
		bool unlabelled = merged || at == (main ? main : first);

		snprintf(at->name, sizeof(at->name), unlabelled ? "%s" : "%s %s", chip, at->label);
		if (disk[0])
			snprintf(at->shown, sizeof(at->shown), unlabelled ? "%s" : "%s %s", disk,
				 at->label);
		at->automatic = at->automatic && (!main || at == main);
	}
}

/* Finds the kernel's name for the disk that a chip is in, such as sda or nvme1. A machine's only
 * NVMe drive needs none. */
static void find_disk(char disk[32], const struct hwmon_chips *hwmon, const struct hwmon_chip *chip)
{
	bool nvme = strcmp(chip->name, "nvme") == 0;
	size_t alike = 0;
	glob_t found;

	disk[0] = '\0';
	for (size_t i = 0; i < hwmon->count; i++)
		alike += strcmp(hwmon->list[i].name, chip->name) == 0;
	if (nvme ? alike == 1 : strcmp(chip->name, "drivetemp") != 0)
		return;
	/* An NVMe chip's device is the controller or, on some kernels, the PCI device above it. */
	if (nvme && read_link_name(disk, 32, chip->folder, "device") && starts_with(disk, "nvme"))
		return;
	find_paths(&found, chip->folder, nvme ? "device/nvme/*" : "device/block/*");
	text_copy(disk, 32, found.gl_pathc > 0 ? last_part(found.gl_pathv[0]) : "");
	globfree(&found);
}

static void add_chip(struct thermometers *all, const struct hwmon_chips *hwmon,
		     const struct hwmon_chip *chip)
{
	bool suspended = hwmon_is_suspended(chip->folder);
	size_t start = all->count;
	char disk[32];
	glob_t inputs;

	find_paths(&inputs, chip->folder, "temp[0-9]*_input");
	for (size_t i = 0; i < inputs.gl_pathc; i++)
		add_input(all, chip->folder, last_part(inputs.gl_pathv[i]), chip->name, suspended);
	globfree(&inputs);
	find_disk(disk, hwmon, chip);
	name_inputs(all, start, disk);
}

static double zone_limit(const char *folder)
{
	double limit = NAN;
	char file[32], type[16];

	for (int trip = 0;; trip++) {
		snprintf(file, sizeof(file), "trip_point_%d_type", trip);
		if (!read_text(type, sizeof(type), folder, file))
			return limit;
		snprintf(file, sizeof(file), "trip_point_%d_temp", trip);
		if (strcmp(type, "critical") == 0)
			limit = plausible_limit(read_number(folder, file, 0)) - BELOW_CRITICAL;
	}
}

/* Adds a thermal zone, unless hwmon lists it too. There its type has a _ for each -. */
static void add_zone(struct thermometers *all, size_t chip_inputs, const char *folder)
{
	char type[32];

	if (!read_text(type, sizeof(type), folder, "type"))
		return;
	for (char *dash; (dash = strchr(type, '-'));)
		*dash = '_';

	bool is_repeat = false;
	for (size_t i = 0; i < chip_inputs; i++) {
		const struct thermometer *input = &all->list[i];

		if (strcmp(input->chip, type) == 0)
			return;
		is_repeat =
			is_repeat || (input->automatic && (chip_named(input->chip)->traits &
							   chip_named(type)->traits & PROCESSOR));
	}

	struct thermometer *added = add(all, folder, "temp", type);
	added->automatic = added->automatic && !is_repeat;
	added->zone = true;
	added->limit = zone_limit(folder);
	name_inputs(all, all->count - 1, "");
}

/* A reading that the board relays is used only if the processor has no driver of its own. */
static void settle_relayed(struct thermometers *all)
{
	bool has_own = false;

	for (size_t i = 0; i < all->count; i++)
		has_own = has_own || (all->list[i].automatic &&
				      (chip_named(all->list[i].chip)->traits & PROCESSOR));
	for (struct thermometer *at = all->list; at < ARRAY_END(all); at++) {
		if (!at->processor || !(chip_named(at->chip)->traits & ANALOGUE))
			continue;
		at->automatic = at->automatic && !has_own;
		if (at->automatic)
			snprintf(at->name, sizeof(at->name), "CPU");
	}
}

static void put_processors_first(struct thermometers *all)
{
	for (size_t i = 0, first = 0; i < all->count; i++) {
		struct thermometer moved = all->list[i];

		if (!moved.processor)
			continue;
		memmove(&all->list[first + 1], &all->list[first], (i - first) * sizeof(moved));
		all->list[first++] = moved;
	}
}

void thermometers_find(struct thermometers *all, const char *root)
{
	struct hwmon_chips hwmon = hwmon_find(root);
	glob_t folders;

	all->count = 0;
	for (size_t i = 0; i < hwmon.count; i++)
		add_chip(all, &hwmon, &hwmon.list[i]);
	free(hwmon.list);
	find_paths(&folders, root, "sys/class/thermal/thermal_zone*");
	for (size_t i = 0, chip_inputs = all->count; i < folders.gl_pathc; i++)
		add_zone(all, chip_inputs, folders.gl_pathv[i]);
	globfree(&folders);
	settle_relayed(all);
	put_processors_first(all);
}
