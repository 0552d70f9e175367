/* own_alerts.h: checks the [alert NAME] sections, and notices when their values stay missing. */
#ifndef CLIENTS_ENGINE_ALERTS_OWN_ALERTS_H
#define CLIENTS_ENGINE_ALERTS_OWN_ALERTS_H

#include "clients/engine/alerts/alert_list.h"
#include "clients/engine/pages/template_render.h"
#include "clients/engine/sampling/source.h"

/* The user's alert ends after this long at LEVEL_NEAR, where a count might stay for good. */
#define OWN_SETTLE_NS (30 * SECOND)
/* A value that an alert has lacked for this long gets a quiet entry in the list. */
#define OWN_MISSING_MINUTES 10
/* The state of such an entry starts with this. */
#define STATE_NO_DATA "no data"

/* An [alert NAME] section. */
struct own_alert {
	char name[OWN_NAME_BYTES];
	struct condition when;
	/* The condition's list is a [value NAME], which is lost and not empty if its source fails.
	 */
	bool of_own_list;
	int64_t for_ns;
	struct template text;
};

struct own_review {
	const struct value_lookup *lookup;
	int64_t now_ns;
	bool fahrenheit;
	FILE *messages; /* for warnings, or NULL */
};

/* Flags the sets of values that the alert reads. */
void own_alert_mark_needs(const struct own_alert *own, const struct value_lookup *lookup,
			  bool needs[VALUE_SETS_MAX]);

/* Reports each section's alerts to the list. A section is skipped if its values are as they were
 * and nothing is due for it. */
void own_alerts_check(struct alerts *alerts, const struct own_alert *list, size_t count,
		      const struct own_review *review);

#endif
