/* alerts.h: what is past its threshold, and whether it should have the display. */
#ifndef CLIENTS_STATS_ALERTS_H
#define CLIENTS_STATS_ALERTS_H

#include "clients/stats/probes/facts.h"
#include "clients/stats/settings.h"

#define ALERTS_MAX (2 + DISKS_MAX + SENSORS_MAX + TROUBLES_MAX)
/* An alert ends only this many points or degrees below its threshold. */
#define HYSTERESIS 5
#define CPU_PATIENCE_MS 60000

struct alert {
	char key[280]; /* what it is about */
	char what[64], figure[16];
	int degrees; /* Celsius, where there is no figure */
	int64_t since_ms;
};

/* Start from a zeroed one. */
struct alerts {
	struct alert list[ALERTS_MAX]; /* the newest first */
	int count;
	int64_t raised_ms;   /* when the latest began, or was last brought up again */
	int64_t cpu_calm_ms; /* when the processor was last below its threshold */
};

void alerts_update(struct alerts *alerts, const struct alert_settings *settings,
		   const struct facts *facts, int64_t now_ms);

/* True for a while after an alert begins, and again at each reminder. */
bool alerts_are_urgent(const struct alerts *alerts, const struct alert_settings *settings,
		       int64_t now_ms);

#endif
