#include "clients/stats/thresholds.h"

#include <math.h>

#include "clients/engine/values/format.h"
#include "common/patterns.h"

#define CPU_DELAY_NS MINUTE

/* The value is rounded first, so that the alert agrees with the number that is shown. */
static struct alert *check(struct alerts *alerts, const struct value *value, double threshold,
			   int64_t delay_ns, int64_t now_ns)
{
	double number = round_whole(number_of(value));
	enum level level = number >= round_whole(threshold)		   ? LEVEL_HOLDS
			   : number > threshold - HYSTERESIS && number > 0 ? LEVEL_NEAR
									   : LEVEL_CLEAR;

	return value ? alerts_observe(alerts, value->name, level, delay_ns, NEVER, now_ns) : NULL;
}

static void check_share(struct alerts *alerts, const struct value *value, int threshold,
			const char *name, const char *unit, int64_t now_ns)
{
	struct alert *alert = check(alerts, value, threshold, 0, now_ns);

	if (alert)
		alert_set_text(alert, name, TEXT("%s %s", format_percent(value->number).text, unit),
			       name);
}

/* True if a disk that has an alert is the file system of this Proxmox storage. A folder has the
 * figures of its disk, but for the reserve. A ZFS dataset shares only its pool's free space. */
static bool has_disk_alert(const struct alerts *alerts, const struct value_lookup *lookup,
			   const struct value_item *storage)
{
	const char *type = item_text(storage, ".type");
	bool zfs = strcmp(type, "zfspool") == 0;
	const char *field = zfs ? ".free" : ".used";
	double total = item_number(storage, ".total");

	if (patterns_find("lvm, lvmthin, rbd, iscsi, pbs, zfs", type) >= 0)
		return false;
	for (struct value_item disk = { 0 }; lookup_next_item(lookup, "disk.*.percent", &disk);) {
		const struct value *percent = item_get(&disk, ".percent");
		const struct alert *alert = percent ? alerts_find(alerts, percent->name) : NULL;
		double size = item_number(&disk, ".total") / total;

		if (alert && !alert->ended && (zfs ? size > 0.99 : size > 0.9 && size < 1.01) &&
		    fabs(item_number(&disk, field) - item_number(storage, field)) < total / 100)
			return true;
	}
	return false;
}

static void check_heat(struct alerts *alerts, const struct alert_review *review,
		       const struct value_item *item, double limit)
{
	const struct value *degrees = item_get(item, ".temperature");
	const char *name = item_text(item, ".name"), *model = item_text(item, ".model");
	struct alert *alert = check(alerts, degrees, limit, 0, review->now_ns);

	if (alert)
		alert_set_text(alert, name,
			       TEXT("%s%s%s",
				    format_degrees(degrees->number, review->fahrenheit).text,
				    model[0] ? ", " : "", model),
			       TEXT("%s is hot", name));
}

static void check_thresholds(struct alerts *alerts, const struct alert_review *review)
{
	const struct thresholds *thresholds = review->rules->check_context;
	const struct value_lookup *lookup = review->lookup;
	const struct value *cpu = thresholds->cpu ? lookup_value(lookup, "cpu.percent") : NULL;
	/* A processor is meant to be busy for a while, so its alert has a delay. */
	struct alert *alert = check(alerts, cpu, thresholds->cpu, CPU_DELAY_NS, review->now_ns);

	if (alert)
		alert_set_text(alert, "CPU busy", format_percent(cpu->number).text, "CPU busy");
	if (thresholds->memory)
		check_share(alerts, lookup_value(lookup, "memory.percent"), thresholds->memory,
			    "Memory", "full", review->now_ns);
	for (struct value_item disk = { 0 };
	     thresholds->disk && lookup_next_item(lookup, "disk.*.percent", &disk);) {
		struct formatted name = format_text("Disk %s", item_text(&disk, ".name"));

		check_share(alerts, item_get(&disk, ".percent"), thresholds->disk, name.text,
			    "full", review->now_ns);
		check_share(alerts, item_get(&disk, ".inodes"), thresholds->disk, name.text,
			    "of inodes", review->now_ns);
	}
	for (struct value_item storage = { 0 };
	     thresholds->disk && lookup_next_item(lookup, "pve_storage.*.percent", &storage);) {
		if (item_get(&storage, ".type") && !has_disk_alert(alerts, lookup, &storage))
			check_share(alerts, item_get(&storage, ".percent"), thresholds->disk,
				    TEXT("Storage %s", item_text(&storage, ".name")), "full",
				    review->now_ns);
	}
	for (struct value_item sensor = { 0 };
	     thresholds->temperature && lookup_next_item(lookup, "sensor.*.temperature", &sensor);)
		check_heat(alerts, review, &sensor,
			   thresholds->own_limits ? item_number(&sensor, ".limit")
						  : thresholds->temperature);
	/* A threshold that was raised for a processor must not raise a disk's limit. */
	for (struct value_item drive = { 0 };
	     thresholds->temperature && lookup_next_item(lookup, "drive.*.limit", &drive);) {
		double limit = item_number(&drive, ".limit");

		if (item_get(&drive, ".limit"))
			check_heat(alerts, review, &drive,
				   thresholds->own_limits || limit < thresholds->temperature
					   ? limit
					   : thresholds->temperature);
	}
}

void thresholds_add_to(struct alert_rules *rules, const struct thresholds *thresholds)
{
	const char **need = rules->check_needs;

	rules->check = check_thresholds;
	rules->check_context = thresholds;
	if (thresholds->cpu)
		*need++ = "cpu.percent";
	if (thresholds->memory)
		*need++ = "memory.percent";
	if (thresholds->disk) {
		*need++ = "disk.*.percent";
		*need++ = "pve_storage.*.percent";
	}
	if (thresholds->temperature) {
		*need++ = "sensor.*.temperature";
		*need++ = "drive.*.limit";
	}
	*need = NULL;
}
