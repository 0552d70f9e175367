/* alerts.h: what is past its threshold or in trouble, and whether it should have the display. */
#ifndef CLIENTS_ENGINE_ALERTS_ALERTS_H
#define CLIENTS_ENGINE_ALERTS_ALERTS_H

#include "clients/engine/pages/template_render.h"
#include "clients/stats/config/settings.h"

/* One of the user's own ends after so long even if it is still near, as a count may be for good. */
#define OWN_SETTLE_NS (30 * SECOND)

struct alert {
	char key[2 * VALUE_NAME_BYTES]; /* what it is about */
	char name[RENDERED_BYTES], state[96], title[RENDERED_BYTES];
	int64_t since_ns;  /* its condition has held */
	int64_t eased_ns;  /* since when it has not, or 0 */
	int64_t raised_ns; /* 0 while it has not held for long enough */
	bool quiet;	   /* it is listed, but does not take the display */
	bool seen, ended;  /* in the latest review */
};

/* Start from a zeroed one. */
struct alerts {
	ARRAY_OF(struct alert); /* the newest first */
	int64_t raised_ns;	/* when the latest began, or was last brought up again */
	int64_t due_ns;		/* when one may begin or end although no value changes */
	int64_t told_ns;	/* raised_ns, as a display has last heard of it */
};

struct review {
	const struct stats_settings *settings;
	const struct value_lookup *lookup;
	int64_t now_ns;
	bool with_troubles; /* even if they are no alerts */
	bool patient;	    /* values are still coming, so none ends for lack of its own */
};

void alerts_update(struct alerts *alerts, const struct review *review);
void alerts_free(struct alerts *alerts);

/* What alerts_publish() puts into its set. */
extern const char *const alert_value_names[];

/* Returns true if that changes the set. */
bool alerts_publish(const struct alerts *alerts, struct value_set *set);

/* Until when they have the display: for a while after one begins, and again at each reminder. */
int64_t alerts_urgent_until_ns(const struct alerts *alerts, const struct alert_settings *settings);

#endif
