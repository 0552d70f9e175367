/* alert_pages.h: what alerts look like. The lists come from the values problem.*, of which those
 * with .alert set are alerts. */
#ifndef CLIENTS_ENGINE_ALERTS_ALERT_PAGES_H
#define CLIENTS_ENGINE_ALERTS_ALERT_PAGES_H

#include "clients/engine/alerts/alert_screens.h"
#include "clients/engine/values/format.h"

/* These are the defaults of alert_rules' show_ns and remind_ns. */
#define ALERT_SHOW_NS (30 * SECOND)
#define ALERT_REMIND_NS (6 * HOUR)

/* The page that lists all alerts, and the function that fills it. */
extern const struct page_type alert_page;
fill_page fill_alerts;

fill_alert_page fill_alert;

/* Adds a row for each problem that fits, and returns the number of problems. */
int add_problems(struct page *page, const char *icon, bool only_alerts,
		 const struct page_input *from);

struct formatted format_problems(double count);

#endif
