/* pages.h: what each screen says. */
#ifndef CLIENTS_STATS_PAGES_H
#define CLIENTS_STATS_PAGES_H

#include <time.h>

#include "clients/stats/alerts.h"
#include "clients/pages/page.h"

/* What pages are made from. */
struct sources {
	const struct facts *facts;
	const struct alerts *alerts;
	const struct settings *settings;
	const char *label; /* the host's, where screens of several hosts may meet; else NULL */
	time_t clock;
};

/* Each fills a zeroed page. */
void fill_topic(struct page *page, enum topic topic, const struct sources *from);
void fill_alerts(struct page *page, const struct sources *from);
void fill_lines(struct page *page, const char *title, const char *lines,
		const struct sources *from);

#endif
