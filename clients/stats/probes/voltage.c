/* A Raspberry Pi's under-voltage. The kernel reports a dip for only 2 s, so we hold it longer. */
#include <stdlib.h>

#include "clients/stats/items.h"
#include "clients/stats/probes/hwmon.h"
#include "common/files.h"
#include "common/text.h"

#define HOLD_NS (10 * MINUTE)

struct supply {
	char folder[320];
	int64_t dipped_ns;
};

static void find_chip(struct supply *supply, const char *root)
{
	struct hwmon_chips chips = hwmon_find(root);

	supply->folder[0] = '\0';
	for (size_t i = 0; i < chips.count; i++) {
		if (strcmp(chips.list[i].name, "rpi_volt") == 0)
			text_copy(supply->folder, sizeof(supply->folder), chips.list[i].folder);
	}
	free(chips.list);
}

static int64_t read_alarm(const struct supply *supply)
{
	return supply->folder[0] ? read_number(supply->folder, "in0_lcrit_alarm", -1) : -1;
}

static void take(struct sample *sample)
{
	struct supply *supply = sample->state;
	int64_t alarm = read_alarm(supply);

	if (alarm < 0) {
		find_chip(supply, root_of(sample));
		alarm = read_alarm(supply);
	}
	sample->absent = alarm < 0;
	if (alarm > 0)
		supply->dipped_ns = sample->now_ns;

	bool low = supply->dipped_ns && sample->now_ns - supply->dipped_ns < HOLD_NS;
	if (!sample->absent)
		publish_number(sample, "undervoltage", UNIT_NONE, low);
	if (low && open_item(sample, "supply", WORDS("Power", "undervoltage")))
		publish_text(sample, ".trouble", "low voltage");
}

const struct probe voltage_probe = { WORDS("undervoltage", "supply.*.name", "supply.*.trouble"),
				     take, .shown_ns = 2 * SECOND, .watched_ns = 2 * SECOND,
				     .state_bytes = sizeof(struct supply) };
