/* table.h: rows on lines of their own, with their gauges and values in columns. */
#ifndef LAYOUT_TABLE_H
#define LAYOUT_TABLE_H

#include "layout/flow.h"

struct table {
	struct font font;
	int prefix, value, note; /* the widths of the columns beside the gauges; 0 for none */
	struct text caption;	 /* after each note */
	bool gauges, brief;
	bool cramped; /* something had to be shortened */
};

/* Shares the width out among the rows that have to be shown. Unless it is headed, each note is
 * followed by what the heading would have said of them. */
struct table table_plan(const struct layout_context *layout, struct font font, int width,
			bool headed);

/* The width at which its gauges are still worth looking at. */
int table_good_width(const struct layout_context *layout, struct font font);

/* False if its value needs more than a line. */
bool table_holds(const struct layout_context *layout, const struct table *table,
		 const struct card_row *row, int width);
void table_put_row(struct layout_context *layout, const struct table *table,
		   const struct card_row *row, struct box line);

bool row_has_graph(const struct layout_context *layout, const struct card_row *row);

#endif
