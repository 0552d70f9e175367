/* page.h: one screen, as the options of its card. */
#ifndef CLIENTS_ENGINE_PAGES_PAGE_H
#define CLIENTS_ENGINE_PAGES_PAGE_H

#include "protocol/card_spec.h"

/* The members are named for the options of card_set and card_row. NULL or "" leaves one out. */
struct row {
	const char *title, *label, *value, *brief, *note, *big, *text, *icon, *symbol, *gauge;
	const char *graph;   /* the name of the value that it follows */
	struct range bounds; /* of the graph; NAN for auto */
	double span;
	bool optional, pinned;
};

struct page_row {
	char *options;
	char *graph, *label; /* NULL without a graph */
};

/* Start from a zeroed one. It has no rows if there is nothing to show. */
struct page {
	char name[128]; /* for the server's status */
	char *heading;
	struct page_row rows[CARD_ROWS_MAX];
	int count;
	size_t bytes; /* of its texts */
};

/* What there is no memory for, or no room on a card, is left out. */
void page_set_heading(struct page *page, struct row heading);
void page_add(struct page *page, struct row row);
void page_free(struct page *page);

#endif
