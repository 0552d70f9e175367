/* alerts.h: the alerts that stand, and whether they should have the display.
 *
 * An alert comes from an [alert NAME] section, from a value called KIND.ITEM.trouble, or from a
 * check of the program's own, such as the thresholds of the stats. */
#ifndef CLIENTS_ENGINE_ALERTS_ALERTS_H
#define CLIENTS_ENGINE_ALERTS_ALERTS_H

#include "clients/engine/alerts/own_alerts.h"

struct alert_review;

struct alert_rules {
	ARRAY_OF(struct own_alert);
	bool health; /* A value called KIND.ITEM.trouble takes the display, and is not just listed.
		      */
	int64_t show_ns;   /* A new alert keeps the alerts in front for this long. */
	int64_t rest_ns;   /* If this is not 0, the other screens then get at least this long. */
	int64_t remind_ns; /* The alerts come to the front again this often, or with 0 never. */
	/* The program's own check, which may be NULL, and the values that it reads. */
	void (*check)(struct alerts *alerts, const struct alert_review *review);
	const void *check_context;
	const char *check_needs[8];
	/* Gives the state of a value by the program's own check, as judge_value() does. A value
	 * within the margin of its threshold is near it. This may be NULL. */
	enum tone (*judge)(const struct alerts *alerts, const struct alert_review *review,
			   const char *name, int margin);
	/* Gives a trouble's gravity for alert_stage_update(). It may be NULL. */
	int (*gravity_of)(const char *trouble);
};

struct alert_review {
	const struct alert_rules *rules;
	const struct value_lookup *lookup;
	int64_t now_ns;
	bool fahrenheit;
	bool lists_troubles; /* Troubles are listed even if the rules keep them off the display. */
	bool values_pending; /* The first samples are still coming, so no alert ends for lack of
				one. */
	FILE *messages;	     /* for warnings, or NULL */
};

/* Flags the sets of values that such a review reads. */
void alerts_mark_needs(const struct alert_review *review, bool needs[VALUE_SETS_MAX]);

void alerts_update(struct alerts *alerts, const struct alert_review *review);

/* True while a condition holds that has not yet held for long enough to be an alert. */
bool alerts_are_waiting(const struct alerts *alerts);

/* The names of the values that alerts_publish() makes. */
extern const char *const alert_value_names[];

/* Returns true if the set has changed. */
bool alerts_publish(const struct alerts *alerts, struct value_set *set);

/* Call this only while there is a display, since it starts an unseen alert's time in front. Returns
 * whether the alerts are in front now, and sets *change_ns to when that will change, or NEVER. */
bool alerts_in_front(struct alerts *alerts, const struct alert_rules *rules, int64_t now_ns,
		     int64_t *change_ns);

#endif
