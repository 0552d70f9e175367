#include "clients/stats/thresholds.h"

#include "clients/engine/values/format.h"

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
	for (struct value_item sensor = { 0 };
	     thresholds->temperature &&
	     lookup_next_item(lookup, "sensor.*.temperature", &sensor);) {
		const struct value *degrees = item_get(&sensor, ".temperature");
		const char *name = item_text(&sensor, ".name");

		alert = check(alerts, degrees,
			      thresholds->own_limits ? item_number(&sensor, ".limit")
						     : thresholds->temperature,
			      0, review->now_ns);
		if (alert)
			alert_set_text(alert, name,
				       format_degrees(degrees->number, review->fahrenheit).text,
				       TEXT("%s is hot", name));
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
	if (thresholds->disk)
		*need++ = "disk.*.percent";
	if (thresholds->temperature)
		*need++ = "sensor.*.temperature";
	*need = NULL;
}
