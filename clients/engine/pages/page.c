#include "clients/engine/pages/page.h"

#include <stdlib.h>
#include <string.h>

static char *encode(struct page *page, struct row row)
{
	if (!page->in_colour)
		row = row_without_colour(row);

	size_t bytes = page->bytes + card_options_bytes(&row);
	if (bytes > CARD_CHARS_MAX)
		return NULL;
	page->bytes = bytes;
	return card_options_encode(&row);
}

void page_set_heading(struct page *page, struct row heading)
{
	free(page->heading);
	page->heading = encode(page, heading);
}

void page_add(struct page *page, struct row row)
{
	char *options = page->count < CARD_ROWS_MAX ? encode(page, row) : NULL;

	if (options)
		page->rows[page->count++] =
			(struct page_row){ options, row.graph ? strdup(row.graph) : NULL,
					   row.graph ? strdup(row.label ? row.label : "") : NULL };
}

void page_free(struct page *page)
{
	free(page->heading);
	for (int i = 0; i < page->count; i++) {
		free(page->rows[i].options);
		free(page->rows[i].graph);
		free(page->rows[i].label);
	}
	*page = (struct page){ .in_colour = page->in_colour };
}
