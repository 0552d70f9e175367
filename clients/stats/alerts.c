#include "clients/stats/alerts.h"

#include <string.h>

#include "common/text.h"
#include "common/util.h"

struct review {
	const struct alerts *before;
	struct alerts *after;
	int64_t now_ms;
};

static const struct alert *find_alert(const struct alerts *alerts, const char *key)
{
	for (int i = 0; i < alerts->count; i++) {
		if (strcmp(alerts->list[i].key, key) == 0)
			return &alerts->list[i];
	}
	return NULL;
}

/* Only the first page gets the display, so the newest has to stay in front. */
static struct alert *raise_alert(struct review *review, const char *key, const char *what,
				 const char *figure)
{
	struct alerts *after = review->after;
	const struct alert *old = find_alert(review->before, key);
	struct alert *alert = &after->list[after->count++];
	int64_t since_ms = old ? old->since_ms : review->now_ms;

	if (!old)
		after->raised_ms = since_ms;
	for (; alert > after->list && alert[-1].since_ms < since_ms; alert--)
		*alert = alert[-1];
	alert->since_ms = since_ms;
	snprintf(alert->key, sizeof(alert->key), "%s", key);
	text_copy(alert->what, sizeof(alert->what), what);
	snprintf(alert->figure, sizeof(alert->figure), "%s", figure);
	return alert;
}

/* Without a unit the value is a temperature. */
static void check(struct review *review, const char *kind, const char *name, const char *what,
		  int value, int threshold, const char *unit)
{
	char key[sizeof(review->after->list[0].key)], figure[16] = "";

	snprintf(key, sizeof(key), "%s %s", kind, name);
	if (unit)
		snprintf(figure, sizeof(figure), "%d%s", value, unit);
	if (threshold > 0 &&
	    (find_alert(review->before, key) ? value > max64(threshold - HYSTERESIS, 0)
					     : value >= threshold))
		raise_alert(review, key, what, figure)->degrees = value;
}

void alerts_update(struct alerts *alerts, const struct alert_settings *settings,
		   const struct facts *facts, int64_t now_ms)
{
	struct alerts before = *alerts;
	struct review review = { &before, alerts, now_ms };
	int cpu = (facts->cpu.promille + 5) / 10;
	char what[64];

	alerts->count = 0;
	/* A busy moment is what a processor is for. */
	if (cpu < settings->cpu || !alerts->cpu_calm_ms)
		alerts->cpu_calm_ms = now_ms;
	if (now_ms - alerts->cpu_calm_ms >= CPU_PATIENCE_MS || find_alert(&before, "cpu "))
		check(&review, "cpu", "", "CPU busy", cpu, settings->cpu, "%");
	check(&review, "memory", "", "Memory",
	      (promille_of(facts->memory.used, facts->memory.total) + 5) / 10, settings->memory,
	      "% full");
	for (const struct disk *disk = facts->disks; disk < facts->disks + facts->disk_count;
	     disk++) {
		snprintf(what, sizeof(what), "Disk %.*s", text_fit(disk_name(disk), 50),
			 disk_name(disk));
		check(&review, "disk", disk->mount, what, percent_of_disk(disk), settings->disk,
		      "% full");
	}
	for (const struct sensor *sensor = facts->sensors;
	     sensor < facts->sensors + facts->sensor_count; sensor++)
		check(&review, "heat", sensor->name, sensor->name, sensor->degrees,
		      settings->temperature, NULL);
	for (int i = 0; i < facts->trouble_count && settings->health; i++)
		raise_alert(&review, facts->troubles[i].what, facts->troubles[i].what,
			    facts->troubles[i].state);

	if (settings->remind_ms > 0 && now_ms - alerts->raised_ms >= settings->remind_ms)
		alerts->raised_ms = now_ms;
}

bool alerts_are_urgent(const struct alerts *alerts, const struct alert_settings *settings,
		       int64_t now_ms)
{
	return alerts->count > 0 && now_ms - alerts->raised_ms < settings->show_ms;
}
