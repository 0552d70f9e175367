#include "clients/pages/page.h"

#include <stdio.h>
#include <stdlib.h>

#include "common/util.h"
#include "protocol/token.h"

/* The least range, so that noise stays small: ten points, two points, and 10 kB a second. */
static const char *const graph_options[] = {
	[SERIES_NONE] = "",
	[SERIES_CPU] = " -graph 0 auto -span 100",
	[SERIES_MEMORY] = " -graph auto auto -span 20",
	[SERIES_TRAFFIC] = " -graph 0 auto -span 10000",
};

static char *format_options(const struct row *row)
{
	const char *const pairs[][2] = { { "-title", row->title },   { "-label", row->label },
					 { "-value", row->value },   { "-brief", row->brief },
					 { "-note", row->note },     { "-big", row->big },
					 { "-text", row->text },     { "-icon", row->icon },
					 { "-symbol", row->symbol }, { "-gauge", row->gauge } };
	char *words[2 * ARRAY_SIZE(pairs)], *options = NULL;
	int count = 0;

	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++) {
		if (pairs[i][1]) {
			words[count++] = (char *)pairs[i][0];
			words[count++] = (char *)pairs[i][1];
		}
	}

	char *joined = tokens_join(count, words);
	if (joined &&
	    asprintf(&options, "%s%s%s%s", joined, graph_options[row->graph],
		     row->optional ? " -optional" : "", row->pinned ? " -pinned" : "") < 0)
		options = NULL;
	free(joined);
	return options;
}

void page_set_heading(struct page *page, struct row heading)
{
	free(page->heading);
	page->heading = format_options(&heading);
}

void page_add(struct page *page, struct row row)
{
	char *options = page->count < CARD_ROWS_MAX ? format_options(&row) : NULL;

	if (!options)
		return;
	page->series[page->count] = row.graph;
	page->rows[page->count++] = options;
}

void page_free(struct page *page)
{
	free(page->heading);
	for (int i = 0; i < page->count; i++)
		free(page->rows[i]);
	*page = (struct page){ 0 };
}

int64_t series_value(enum series series, const struct facts *facts)
{
	if (series == SERIES_CPU)
		return facts->cpu.promille;
	if (series == SERIES_MEMORY)
		return promille_of(facts->memory.used, facts->memory.total);
	if (series == SERIES_NONE || total_rate(facts, 0) == UNKNOWN)
		return UNKNOWN;
	return total_rate(facts, 0) + total_rate(facts, 1);
}
