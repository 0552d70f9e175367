/* page.h: one screen, as the options of its card. */
#ifndef CLIENTS_PAGES_PAGE_H
#define CLIENTS_PAGES_PAGE_H

#include "clients/stats/probes/facts.h"
#include "protocol/card.h"

/* What a graph shows. */
enum series {
	SERIES_NONE,
	SERIES_CPU,
	SERIES_MEMORY,
	SERIES_TRAFFIC, /* in and out, over all interfaces */
};

/* The members are named for the options of card_set and card_row. NULL leaves one out. */
struct row {
	const char *title, *label, *value, *brief, *note, *big, *text, *icon, *symbol, *gauge;
	enum series graph;
	bool optional, pinned;
};

/* Start from a zeroed one. It has no rows if there is nothing to show. */
struct page {
	char name[128]; /* for the server's status */
	char *heading;
	char *rows[CARD_ROWS_MAX];
	enum series series[CARD_ROWS_MAX];
	int count;
};

/* What there is no memory or no row for is left out. */
void page_set_heading(struct page *page, struct row heading);
void page_add(struct page *page, struct row row);
void page_free(struct page *page);

/* The present value, or UNKNOWN. */
int64_t series_value(enum series series, const struct facts *facts);

#endif
