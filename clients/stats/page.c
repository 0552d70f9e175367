#include "clients/stats/page.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "common/text.h"
#include "common/util.h"
#include "protocol/token.h"

#define TEXT_BESIDE_GRAPH_COLS 9
#define BODY_ROWS_MAX 10
#define SCROLL_TICKS 3

struct words {
	char quoted[2 * ROW_BYTES + 3];
	int cols;
};

static uint32_t to_latin1(uint32_t c)
{
	if (c == U'↓' || c == U'↑')
		return c == U'↓' ? 'v' : '^';
	return c > 0xff ? '?' : c;
}

/* Cuts the text to so many cells, and quotes it. */
static struct words make_words(const char *utf8, int most_cols, const struct shape *shape)
{
	struct words words = { "\"\"", 0 };
	uint8_t bytes[ROW_BYTES + 4], *at = bytes;
	struct text text;

	text_decode(&text, utf8, (struct decoding){ .double_width = shape->graphic });
	for (size_t i = 0; i < text.length && at < bytes + ROW_BYTES - 4; i++, words.cols++) {
		uint32_t c = text.chars[i];

		if (words.cols + !!(c & TEXT_FIRST_HALF) >= most_cols)
			break;
		if (!shape->extended)
			*at++ = (uint8_t)to_latin1(c);
		else if (!(c & TEXT_SECOND_HALF))
			at += utf8proc_encode_char((int32_t)(c & ~TEXT_HALVES), at);
	}
	*at = '\0';
	text_free(&text);

	char *quoted = token_quote((char *)bytes);
	if (quoted)
		snprintf(words.quoted, sizeof(words.quoted), "%s", quoted);
	free(quoted);
	return words;
}

static struct widget_plan *add(struct page *page, const char *type, const char *format, ...)
	PRINTF_LIKE(3, 4);

static struct widget_plan *add(struct page *page, const char *type, const char *format, ...)
{
	struct widget_plan *widget = &page->widgets[page->count++];
	va_list args;

	widget->type = type;
	widget->series = SERIES_NONE;
	va_start(args, format);
	vsnprintf(widget->arguments, sizeof(widget->arguments), format, args);
	va_end(args);
	return widget;
}

static void add_heading(struct page *page, const struct row_list *row_list,
			const struct shape *shape)
{
	char text[ROW_BYTES + 8];

	if (!shape->label || row_list->names_host)
		snprintf(text, sizeof(text), "%s", row_list->title);
	else
		snprintf(text, sizeof(text), "%.64s: %s", shape->label, row_list->title);
	/* A title's blocks would leave no room for the host on two rows. */
	if (shape->rows > 2)
		add(page, "title", "%s", make_words(text, ROW_BYTES, shape).quoted);
	else
		add(page, "string", "1 1 %s", make_words(text, shape->cols, shape).quoted);
}

static void add_row(struct page *page, const struct row *row, int y, int cols,
		    const struct shape *shape)
{
	struct words right = make_words(row->right, ROW_BYTES, shape);
	int room = cols - right.cols - (right.cols > 0),
	    bar_cols = cols - right.cols - row->label_cols;
	bool has_bar = row->bar_promille != UNKNOWN && bar_cols >= BAR_COLS_MIN;

	/* A row that is all text, such as an address, scrolls if it must. */
	if (right.cols == 0) {
		add(page, "scroller", "1 %d %d %d h %d %s", y, cols, y, SCROLL_TICKS,
		    make_words(row->left, ROW_BYTES, shape).quoted);
		return;
	}
	add(page, "string", "1 %d %s", y,
	    make_words(row->left, has_bar ? row->label_cols - 1 : room, shape).quoted);
	add(page, "string", "%d %d %s", (int)max64(cols - right.cols + 1, 1), y, right.quoted);
	if (has_bar && shape->graphic)
		add(page, "pbar", "%d %d %d %d", row->label_cols + 1, y, bar_cols,
		    row->bar_promille);
	else if (has_bar)
		add(page, "hbar", "%d %d %d", row->label_cols + 1, y,
		    (bar_cols * shape->cell_width * row->bar_promille + 500) / 1000);
}

static int body_rows(const struct shape *shape)
{
	return (int)min64(shape_body_rows(shape), BODY_ROWS_MAX);
}

int page_count(const struct row_list *row_list, const struct shape *shape)
{
	return (int)min64(divide_up(row_list->count, body_rows(shape)), PAGES_MAX);
}

void page_lay_out(struct page *page, const struct row_list *row_list, int number,
		  const struct shape *shape)
{
	int first = number * body_rows(shape), y = 1, graph_bottom = 0;

	page->count = 0;
	if (shape_body_rows(shape) < shape->rows) {
		add_heading(page, row_list, shape);
		y++;
	}
	for (int i = first; i < row_list->count && i < first + body_rows(shape); i++, y++) {
		const struct row *row = &row_list->rows[i];

		if (row->series) {
			graph_bottom = y + row->graph_rows - 1;
			add(page, "graph", "%d %d %d %d 0 %s", TEXT_BESIDE_GRAPH_COLS + 2, y,
			    shape->cols, graph_bottom, row->series < SERIES_LINKS ? "1000" : "auto")
				->series = row->series;
		}
		add_row(page, row, y, y <= graph_bottom ? TEXT_BESIDE_GRAPH_COLS : shape->cols,
			shape);
	}
}
