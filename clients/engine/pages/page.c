#include "clients/engine/pages/page.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "clients/engine/values/format.h"
#include "common/util.h"
#include "protocol/token.h"

static struct formatted format_bound(double bound)
{
	return isnan(bound) ? format_text("auto") : format_text("%.9g", bound);
}

static char *format_options(struct page *page, const struct row *row)
{
	const char *const pairs[][2] = { { "-title", row->title },   { "-label", row->label },
					 { "-value", row->value },   { "-brief", row->brief },
					 { "-note", row->note },     { "-big", row->big },
					 { "-text", row->text },     { "-icon", row->icon },
					 { "-symbol", row->symbol }, { "-gauge", row->gauge } };
	char *options = NULL;
	size_t bytes = page->bytes;

	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++)
		bytes += pairs[i][1] ? strlen(pairs[i][1]) : 0;
	if (bytes > CARD_CHARS_MAX)
		return NULL;
	page->bytes = bytes;

	struct formatted graph = { "" };
	if (row->graph)
		graph = format_text(" -graph %s %s -span %.9g", format_bound(row->bounds.low).text,
				    format_bound(row->bounds.high).text, row->span);

	char *joined = tokens_join_options(pairs, ARRAY_SIZE(pairs));
	if (joined &&
	    asprintf(&options, "%s%s%s%s", joined, graph.text, row->optional ? " -optional" : "",
		     row->pinned ? " -pinned" : "") < 0)
		options = NULL;
	free(joined);
	return options;
}

void page_set_heading(struct page *page, struct row heading)
{
	free(page->heading);
	page->heading = format_options(page, &heading);
}

void page_add(struct page *page, struct row row)
{
	char *options = page->count < CARD_ROWS_MAX ? format_options(page, &row) : NULL;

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
	*page = (struct page){ 0 };
}
