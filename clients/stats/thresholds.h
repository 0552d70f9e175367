/* thresholds.h: the stats' built-in alerts for the processor, memory, disks and temperatures. */
#ifndef CLIENTS_STATS_THRESHOLDS_H
#define CLIENTS_STATS_THRESHOLDS_H

#include "clients/engine/alerts/alerts.h"

/* A threshold of 0 is off. */
struct thresholds {
	int cpu, memory, disk; /* in percent */
	int temperature;
	bool own_limits; /* The user has given no temperature, so each sensor's own limit counts. */
};

/* Makes the rules check these thresholds, which must outlive the rules. */
void thresholds_add_to(struct alert_rules *rules, const struct thresholds *thresholds);

#endif
