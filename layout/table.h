/* table.h: rows on lines of their own, with their gauges and values in columns. */
#ifndef LAYOUT_TABLE_H
#define LAYOUT_TABLE_H

#include "layout/flow.h"

struct table {
	struct font font;
	int prefix, value, note; /* the widths of the columns beside the gauges; 0 for none */
	struct text caption;	 /* the text that follows each note */
	bool gauges, brief;	 /* whether gauges are shown, and brief values used */
	bool cramped;		 /* something had to be shortened */
	bool terse; /* a label is shortened as far as it can be, to keep its value beside it */
};

/* Shares the width out among the columns of the required rows. If there is no heading to show the
 * heading's note, that note becomes the caption. */
struct table table_plan(const struct layout_context *layout, struct font font, int width,
			bool headed);

/* Returns the least width at which the table's gauges are still long enough to read. */
int table_good_width(const struct layout_context *layout, struct font font);

/* True if the row's value fits on one line with its prefix. */
bool table_holds(const struct layout_context *layout, const struct table *table,
		 const struct card_row *row, int width);
void table_put_row(struct layout_context *layout, const struct table *table,
		   const struct card_row *row, struct box line);

/* Returns the width that a prefix of this width keeps, however short the room is. */
int least_prefix(const struct layout_context *layout, struct font font, int prefix);

/* Returns a value's width with its gap. On cells the blank kept for 100% is gap enough. */
int value_column(const struct layout_context *layout, struct font font, const struct card_row *row,
		 enum card_text which);

/* True if the row is to be shown as a graph on this target. */
bool row_has_graph(const struct layout_context *layout, const struct card_row *row);

#endif
