/* lines.h: a card's rows as lines, which flow over pages. */
#ifndef LAYOUT_LINES_H
#define LAYOUT_LINES_H

#include "layout/columns.h"
#include "layout/table.h"
#include "layout/wrap.h"

struct row_list {
	struct table table;
	struct columns columns; /* It is zeroed for a card without cells. */
	int band;		/* the band of columns that add_rows() has come to */
	bool names_above; /* the columns' names stand on each page, above its per_page lines */
	struct box body;
	/* This font is never fixed, or the margin and title would scroll with a table's lines. */
	struct font title_font;
	bool headed;	    /* a heading stands above the body */
	bool title_line;    /* the title takes the first line, in place of a heading */
	bool rows_first;    /* the heading's value goes last, to keep the rows on page 1 */
	struct text margin; /* what stands beside the rows in place of a heading */
	int per_page;	    /* lines on a page */
	int spare;	    /* lines for the graphs to share */
	int graphs;	    /* how many rows are shown as graphs */
	uint64_t admitted;  /* a bit for each optional row that is shown */
	int next;	    /* the next free line, counted over all pages */
	bool placing;	    /* add_rows() draws the lines, and does not just count them */
	enum split broken;  /* the worst way in which a word was split */
	bool margin_taken;  /* a value on this page needs the margin's width too */
};

/* Returns the font size for the heading above rows of this size. */
int heading_size(const struct layout_context *layout, int size);

/* Goes through all rows, and returns how many lines they take. If list->placing is set, it also
 * adds those of the wanted page to the draw list. */
int add_rows(struct layout_context *layout, struct row_list *list);

#endif
