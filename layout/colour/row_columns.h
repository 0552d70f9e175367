/* row_columns.h: rows on lines of their own, with their gauges, values and notes in columns. */
#ifndef LAYOUT_COLOUR_ROW_COLUMNS_H
#define LAYOUT_COLOUR_ROW_COLUMNS_H

#include "layout/colour/style.h"

/* The widths include the gap towards the gauge. */
struct row_columns {
	int cap;
	int label; /* of the rows that have a gauge or a graph */
	int value, note;
	bool brief;
	int good_width;	 /* At this width nothing has to be shortened or left out. */
	int whole_width; /* At this width the labels are whole, without the notes. */
	int least_width; /* At this width each row still has a line to itself. */
	bool has_bars;
	bool bars_below; /* Each bar takes the whole width, below its label and its value. */
};

/* Measures the columns at one size of type, and narrows them as far as the width demands. */
struct row_columns row_columns_plan(const struct layout_context *layout, const struct row_run *rows,
				    int cap, int width, bool bars_below);

/* Returns the width of a row's icon and label. */
int label_width(const struct layout_context *layout, struct font font, const struct card_row *row);

/* Places a row's icon and label, shortened to fit the line. */
void put_label(struct layout_context *layout, struct font font, enum tone tone, struct box line,
	       const struct card_row *row);

/* True if the row's value fits on one line with enough of its label. */
bool row_columns_hold(const struct layout_context *layout, const struct row_columns *columns,
		      const struct card_row *row, int width);

/* Returns the tone of a row's value. */
enum tone value_tone(const struct card_row *row);

/* The line is as high as the capitals. accent is the tone of the row's gauge or graph. */
void row_columns_put(struct layout_context *layout, const struct row_columns *columns,
		     const struct card_row *row, enum tone accent, struct box line);

#endif
