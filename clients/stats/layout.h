/* layout.h: the figures as rows of a given width. */
#ifndef CLIENTS_STATS_LAYOUT_H
#define CLIENTS_STATS_LAYOUT_H

#include "clients/stats/sample.h"

#define LAYOUT_COLS_MAX 80

enum row_kind {
	ROW_CPU,
	ROW_MEMORY,
	ROW_UPTIME,
	ROW_KINDS,
};

struct row {
	char text[LAYOUT_COLS_MAX + 1];
	int bar_x;	/* from 1 */
	int bar_pixels; /* 0 for no bar */
};

/* Figures are right-aligned, so that they stay in their columns as they change. */
void layout_row(struct row *row, enum row_kind kind, const struct sample *sample, int cols,
		int cell_width);

#endif
