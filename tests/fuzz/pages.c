#include "tests/fuzz/pages.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "protocol/token.h"

static void check_options(const char *options, bool heading)
{
	char *line = strdup(options ? options : "");
	struct card_row row = { 0 };
	struct tokens tokens;

	assert(line && strlen(line) < LINE_BYTES_MAX - 64 && !strchr(line, '\n'));
	assert(tokens_split(&tokens, line) == 0);
	assert(!(heading ? card_heading_parse : card_row_parse)(&row, tokens.count, tokens.word));
	card_row_free(&row);
	free(line);
}

void fuzz_check_page(const struct page *page)
{
	check_options(page->heading, true);
	for (int i = 0; i < page->count; i++)
		check_options(page->rows[i].options, false);
}
