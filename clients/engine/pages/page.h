/* page.h: what one screen says, as the encoded options of its card. */
#ifndef CLIENTS_ENGINE_PAGES_PAGE_H
#define CLIENTS_ENGINE_PAGES_PAGE_H

#include "clients/connection/options.h"
#include "protocol/card_spec.h"

struct page_row {
	char *options;
	char *graph, *label; /* Both are NULL for a row without a graph. */
};

/* A zeroed page is empty. A page without rows has nothing to show. */
struct page {
	char name[128]; /* for the server's status */
	char *heading;
	struct page_row rows[CARD_ROWS_MAX];
	int count;
	size_t bytes;	/* of its texts */
	bool in_colour; /* Without this, rows lose the options that only a colour screen shows. */
};

/* A heading or row is left out if a card has no room for it, or if there is no memory. */
void page_set_heading(struct page *page, struct row heading);
void page_add(struct page *page, struct row row);

/* Leaves the page empty, and keeps in_colour. */
void page_free(struct page *page);

#endif
