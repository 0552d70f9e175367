#include "clients/stats/thresholds.h"

#include <math.h>

#include "clients/engine/pages/judge.h"
#include "clients/engine/values/format.h"
#include "clients/stats/drive_label.h"
#include "common/patterns.h"
#include "common/text.h"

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
	const char *name = item_text(item, ".name");
	struct alert *alert = check(alerts, degrees, limit, 0, review->now_ns);

	if (alert)
		alert_set_text(
			alert, name,
			drive_describe(format_degrees(degrees->number, review->fahrenheit).text,
				       item_text(item, ".model"), item_text(item, ".serial"))
				.text,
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

static bool is_hottest(const char *name)
{
	return strcmp(name, "cpu.temperature") == 0 || strcmp(name, "sensor.temperature") == 0;
}

/* Returns the threshold for one of this machine's values, or for the same value of another host.
 * Returns 0 or NAN if there is none. */
static double threshold_of(const struct alert_review *review, const char *name, const char *local)
{
	const struct thresholds *thresholds = review->rules->check_context;
	const struct value *limit;

	if (strcmp(local, "cpu.percent") == 0)
		return thresholds->cpu;
	if (strcmp(local, "memory.percent") == 0)
		return thresholds->memory;
	if (strcmp(local, "disk.percent") == 0 || value_names_match("disk.*.percent", local) ||
	    value_names_match("disk.*.inodes", local) ||
	    value_names_match("pve_storage.*.percent", local))
		return thresholds->disk;
	if (!value_names_match("sensor.*.temperature", local) && !is_hottest(local))
		return 0;
	limit = lookup_value(review->lookup,
			     TEXT("%.*s.limit", (int)(strrchr(name, '.') - name), name));
	return thresholds->own_limits && limit ? limit->number : thresholds->temperature;
}

static enum tone judge_figure(const struct alerts *alerts, const struct alert_review *review,
			      const char *name, int margin)
{
	const char *host = after_prefix(name, "hosts."), *dot = host ? strchr(host, '.') : NULL;
	double threshold = threshold_of(review, name, dot ? dot + 1 : name),
	       number = round_whole(number_of(lookup_value(review->lookup, name)));
	const struct alert *alert = alerts_find(alerts, name);

	if (!(threshold > 0))
		return NO_TONE;
	/* Another host has thresholds of its own, and so may have no alert at ours. */
	if (dot ? number >= round_whole(threshold) &&
			    number_of(lookup_value(
				    review->lookup,
				    TEXT("%.*s.problems", (int)(dot - name), name))) != 0
		: alert && alert->raised_ns)
		return TONE_CRITICAL;
	return number > threshold - margin && number > 0 ? TONE_WARNING : TONE_OK;
}

/* Gives the worst state of a list's values. Unless only is NAN, just those with that number count.
 */
static enum tone judge_list(const struct alerts *alerts, const struct alert_review *review,
			    const char *pattern, double only, int margin)
{
	enum tone state = NO_TONE;

	for (struct value_item item = { 0 }; lookup_next_item(review->lookup, pattern, &item);) {
		const struct value *value = item_get(&item, strrchr(pattern, '.'));

		if (value && (isnan(only) || value->number == only))
			state = worse_state(state,
					    judge_figure(alerts, review, value->name, margin));
	}
	return state;
}

static bool has_trouble(const struct value_lookup *lookup, const char *pattern)
{
	for (struct value_item item = { 0 }; lookup_next_item(lookup, pattern, &item);) {
		if (item_get(&item, ".trouble"))
			return true;
	}
	return false;
}

/* A value that sums a list up has the state of the list's items. */
static enum tone judge(const struct alerts *alerts, const struct alert_review *review,
		       const char *name, int margin)
{
	static const char *const summaries[][2] = {
		{ "ups.state", "battery.*.trouble" },
		{ "ups.charge", "battery.*.trouble" },
		{ "ups.runtime", "battery.*.trouble" },
		{ "containers.unhealthy", "container.*.trouble" },
		{ "units.failed", "unit.*.trouble" },
		{ "undervoltage", "supply.*.trouble" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(summaries); i++) {
		if (strcmp(name, summaries[i][0]) == 0)
			return has_trouble(review->lookup, summaries[i][1]) ? TONE_CRITICAL
									    : TONE_OK;
	}
	if (strcmp(name, "disk.percent") == 0)
		return judge_list(alerts, review, "disk.*.percent", NAN, margin);
	if (is_hottest(name))
		return judge_list(alerts, review, "sensor.*.temperature",
				  number_of(lookup_value(review->lookup, name)), margin);
	return judge_figure(alerts, review, name, margin);
}

void thresholds_add_to(struct alert_rules *rules, const struct thresholds *thresholds)
{
	const char **need = rules->check_needs;

	rules->check = check_thresholds;
	rules->judge = judge;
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
