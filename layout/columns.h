/* columns.h: the columns of a card whose rows have cells. */
#ifndef LAYOUT_COLUMNS_H
#define LAYOUT_COLUMNS_H

#include "layout/context.h"

/* Columns that do not fit side by side are split into bands. Each band has its own pages, which
 * repeat the rows' labels. */
struct columns {
	struct font font;
	struct column {
		int band;
		int x, width; /* The width includes the gap before the column. */
		int gauge;    /* the width of the cells' gauges, or 0 if they are not shown */
	} list[CARD_CELLS_MAX];
	int count, bands;
	bool named;   /* the heading has a name for at least one column */
	bool cramped; /* a label or a name had to be shortened, or there are several bands */
};

bool card_has_cells(const struct card *card);

/* Shares the target's width out among the labels and the columns. */
struct columns columns_plan(const struct layout_context *layout, struct font font);

/* Returns the row's cell in this band that is too wide to stand beside the label, or NULL. Such a
 * cell is always alone in its band. */
const struct card_cell *columns_find_overlong(const struct layout_context *layout,
					      const struct columns *columns, int band,
					      const struct card_row *row);

void columns_put_row(struct layout_context *layout, const struct columns *columns, int band,
		     const struct card_row *row, struct box line);

/* Places the columns' names. With titled, the card's title stands above the labels. */
void columns_put_names(struct layout_context *layout, const struct columns *columns, int band,
		       bool titled, struct box line);

#endif
