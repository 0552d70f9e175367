#include "clients/engine/pages/plain_table.h"

#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"
#include "common/text.h"
#include "common/util.h"
#include "protocol/token.h"

/* Cells are padded to their column's width, up to this many characters. */
#define PADDED_CHARS_MAX 5

/* The options of a row or a heading, with its cells taken out. */
struct split_row {
	char *line; /* owned; the words point into it */
	struct tokens rest;
	const char *cells[CARD_CELLS_MAX];
	int count;
};

/* The options of a heading, and of a row with cells, are pairs that may be followed by one flag. */
static struct split_row split(const char *options)
{
	struct split_row row = { .line = or_exit(strdup(options ? options : "")) };
	struct tokens all;

	if (tokens_split(&all, row.line) < 0)
		return row;
	for (int i = 0; i < all.count; i += 2) {
		const char *option = all.word[i];
		bool paired = i + 1 < all.count;

		if (paired && row.count < CARD_CELLS_MAX &&
		    (strcmp(option, "-cell") == 0 || strcmp(option, "-column") == 0)) {
			row.cells[row.count++] = all.word[i + 1];
		} else if (strcmp(option, "-gauges") != 0) {
			row.rest.word[row.rest.count++] = all.word[i];
			if (paired)
				row.rest.word[row.rest.count++] = all.word[i + 1];
		}
	}
	return row;
}

static void widen(int widths[CARD_CELLS_MAX], const struct split_row *row)
{
	for (int i = 0; i < row->count; i++)
		widths[i] = (int)clamp64(text_count_characters(row->cells[i]), widths[i],
					 PADDED_CHARS_MAX);
}

/* Returns the row's options with its cells as its value. The padding counts towards the page's
 * bytes, and is left out once the card is full. */
static char *join(struct page *page, struct split_row *row, const int widths[CARD_CELLS_MAX])
{
	char value[CARD_CHARS_MAX + 1] = "", *end = value;

	for (int i = 0; i < row->count; i++) {
		size_t padding = (size_t)clamp64(widths[i] - text_count_characters(row->cells[i]),
						 0, CARD_CHARS_MAX - (int64_t)page->bytes);

		page->bytes += padding;
		padding += i > 0;
		memset(end, ' ', padding);
		end = stpcpy(end + padding, row->cells[i]);
	}
	row->rest.word[row->rest.count] = (char *)"-value";
	row->rest.word[row->rest.count + 1] = value;

	char *options = or_exit(tokens_join(row->rest.count + 2, row->rest.word));
	row->rest.word[row->rest.count + 1] = NULL;
	return options;
}

void page_flatten_table(struct page *page)
{
	struct split_row names = split(page->heading);
	int widths[CARD_CELLS_MAX] = { 0 };
	bool has_cells = false;

	widen(widths, &names);
	for (int i = 0; i < page->count; i++) {
		struct split_row row = split(page->rows[i].options);

		widen(widths, &row);
		free(row.line);
	}
	for (int i = 0; i < page->count; i++) {
		struct split_row row = split(page->rows[i].options);

		if (row.count > 0) {
			free(page->rows[i].options);
			page->rows[i].options = join(page, &row, widths);
			has_cells = true;
		}
		free(row.line);
	}
	if (names.count > 0) {
		free(page->heading);
		page->heading = or_exit(tokens_join(names.rest.count, names.rest.word));
	}
	if (names.count > 0 && has_cells && page->count < CARD_ROWS_MAX) {
		names.rest.count = 0;
		memmove(page->rows + 1, page->rows, (size_t)page->count++ * sizeof(page->rows[0]));
		page->rows[0] = (struct page_row){ .options = join(page, &names, widths) };
	}
	free(names.line);
}
