/* lines.h: a card's rows as lines, which flow over pages. */
#ifndef LAYOUT_LINES_H
#define LAYOUT_LINES_H

#include "layout/table.h"
#include "layout/wrap.h"

struct row_list {
	struct table table;
	struct box body;
	bool headed;
	bool title_line; /* the title is the first of its lines */
	bool rows_first; /* before the heading's value, which would push one off the first page */
	struct text margin; /* what stands beside the rows in place of a heading */
	int per_page;	    /* lines */
	int spare;	    /* lines for the graphs to share */
	int graphs;
	uint64_t admitted; /* a bit for each optional row that is shown */
	int next;	   /* the line, counted over all pages */
	bool placing;
	enum split broken;
	bool margin_taken; /* on this page, by a value that needs the whole width */
};

/* Of the heading above rows in this font size. */
int heading_size(const struct layout_context *layout, int size);

/* Counts them from the start, and with placing puts those of the page. Returns how many there are.
 */
int add_rows(struct layout_context *layout, struct row_list *list);

#endif
