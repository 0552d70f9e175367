/* alert_screens.h: gives each alert a screen of its own, on a daemon that has "attention". The
 * daemon then decides which alert is seen, and keeps the acknowledgements. The commands go into the
 * connection's open batch, and the caller commits that. */
#ifndef CLIENTS_ENGINE_ALERTS_ALERT_SCREENS_H
#define CLIENTS_ENGINE_ALERTS_ALERT_SCREENS_H

#include "clients/engine/alerts/alerts.h"
#include "clients/engine/pages/page_type.h"

/* A client may have 256 screens, and the pages need some. One more alert counts the rest. */
#define ALERT_SCREENS_MAX 200

/* Fills an empty page with one alert. */
typedef void fill_alert_page(struct page *page, const struct page_input *from,
			     const struct alert *alert);

/* A zeroed struct has no screens. */
struct alert_screens {
	struct alert_screen *slots[ALERT_SCREENS_MAX + 1]; /* The last counts the rest. */
	struct alert_stage rest;
	bool swept; /* The daemon has been told that the list is complete. */
};

struct alert_target {
	struct daemon_connection *connection;
	int first_id; /* The screens take ALERT_SCREENS_MAX + 1 ids. */
	const struct alert_rules *rules;
	fill_alert_page *fill;
	const struct page_input *input;
};

/* Adds, changes and removes screens until they match the alerts that are raised and not quiet. */
void alert_screens_update(struct alert_screens *screens, const struct alerts *alerts,
			  const struct alert_target *target);

/* Notes that the screens have gone with the connection. The next update puts them up again. */
void alert_screens_disconnect(struct alert_screens *screens);

/* Sends nothing, since a screen that is deleted loses its acknowledgement. Leaves a zeroed struct.
 */
void alert_screens_forget(struct alert_screens *screens);

#endif
