/* value_states.h: the state that the alerts give a value on a colour screen. States are worked out
 * only when a page asks, so other displays and hidden pages pay nothing for them. */
#ifndef CLIENTS_ENGINE_ALERTS_VALUE_STATES_H
#define CLIENTS_ENGINE_ALERTS_VALUE_STATES_H

#include "clients/engine/alerts/alerts.h"
#include "clients/engine/pages/judge.h"

/* A warning begins within HYSTERESIS of a threshold, and lasts until the value is this far from it.
 * Both are in points, in degrees, or in percent of the threshold. */
#define WARNING_END_MARGIN 7
#define WARNED_VALUES_MAX 256

struct value_states {
	const struct alerts *alerts;
	const struct alert_review *review;
	/* The hashes of the names that were in trouble when last asked for. A value that finds no
	 * room here has its warning end at the margin where it began. */
	uint64_t warned[WARNED_VALUES_MAX];
	int warned_count;
};

/* The states must outlive the judge. */
struct judge value_states_judge(struct value_states *states);

#endif
