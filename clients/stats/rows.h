/* rows.h: what there is to say on one topic, as rows that suit a display. */
#ifndef CLIENTS_STATS_ROWS_H
#define CLIENTS_STATS_ROWS_H

#include "clients/stats/probes/facts.h"
#include "clients/stats/settings.h"

#define ROWS_MAX 24
#define ROW_BYTES 128
#define BAR_COLS_MIN 3

/* What a graph shows. */
enum series {
	SERIES_NONE,
	SERIES_CPU,
	SERIES_MEMORY,
	SERIES_LINKS, /* in and out for each */
	SERIES_COUNT = SERIES_LINKS + 2 * LINKS_MAX,
};

struct shape {
	int cols, rows, cell_width;
	bool extended; /* the server is lcdmuxd */
	bool graphic;
	const char *label; /* the host's, where screens of several hosts may meet; else NULL */
};

struct row {
	char left[ROW_BYTES];  /* cut if need be */
	char right[ROW_BYTES]; /* never cut, and padded so that it stays in its columns */
	int bar_promille;      /* UNKNOWN for no bar */
	int label_cols;	       /* before the bar */
	enum series series;    /* a graph to the right of the text, */
	int graph_rows;	       /* this many rows high */
};

struct row_list {
	char title[64];
	bool names_host; /* the title, or without one the first row, does so itself */
	struct row rows[ROWS_MAX];
	int count; /* 0 if the machine lacks the topic */
};

/* The rows of a screen that are not its heading. */
int shape_body_rows(const struct shape *shape);

/* Returns the last row again once the list is full. */
struct row *rows_add(struct row_list *row_list, const char *left, const char *format, ...)
	__attribute__((format(printf, 3, 4)));

/* For a built-in topic; clock is seconds since 1970. */
void rows_fill(struct row_list *row_list, enum topic topic, const struct facts *facts,
	       const struct shape *shape, int64_t clock);
void rows_fill_lines(struct row_list *row_list, const char *title, const char *lines);

/* What a disk is called on a small display. */
const char *disk_name(const struct disk *disk);

/* The present value of a series, or UNKNOWN. */
int64_t series_value(enum series series, const struct facts *facts);

#endif
