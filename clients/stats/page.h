/* page.h: one screen of a topic, as widgets. */
#ifndef CLIENTS_STATS_PAGE_H
#define CLIENTS_STATS_PAGE_H

#include "clients/stats/rows.h"

#define PAGE_WIDGETS_MAX 48
#define PAGES_MAX 8 /* for one topic */

struct widget_plan {
	const char *type;
	char arguments[2 * ROW_BYTES + 48]; /* of widget_set */
	enum series series;
};

struct page {
	struct widget_plan widgets[PAGE_WIDGETS_MAX];
	int count;
};

int page_count(const struct row_list *row_list, const struct shape *shape);

/* For a server that is not lcdmuxd it uses only LCDd's widgets, and Latin-1. */
void page_lay_out(struct page *page, const struct row_list *row_list, int number,
		  const struct shape *shape);

#endif
