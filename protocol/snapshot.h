/* snapshot.h: a picture of a display as a person would see it, and the line that
 * carries it to a watching client. */
#ifndef PROTOCOL_SNAPSHOT_H
#define PROTOCOL_SNAPSHOT_H

#include "common/bitmap.h"
#include "protocol/token.h"

#define SNAPSHOT_COLS_MAX 48
#define SNAPSHOT_ROWS_MAX 10

struct snapshot {
	char display[40], module[40];
	int cols, rows;		      /* in cells */
	int width, height;	      /* in dots */
	int gap_every_x, gap_every_y; /* the dots between blank strips, or 0 for none */
	bool lit;
	uint32_t ink, paper; /* 0xRRGGBB of a dot that is on, and of the background */
	uint32_t text[SNAPSHOT_ROWS_MAX][SNAPSHOT_COLS_MAX];
	struct raster dots;
};

/* This zero-width space fills the second cell of a double-width character in a snapshot's text. */
#define SNAPSHOT_SECOND_HALF 0x200b

#define SNAPSHOT_ROW_BYTES (SNAPSHOT_COLS_MAX * 4 + 1)

/* The size of the longest "glass" line. Up to 200x65 dots, a line stays within LINE_BYTES_MAX. */
#define SNAPSHOT_LINE_BYTES                                                                        \
	(RASTER_HEX_BYTES + (size_t)SNAPSHOT_ROWS_MAX * (SNAPSHOT_ROW_BYTES + 1) + 512)

/* Writes one row of the text as UTF-8. */
void snapshot_row_text(const struct snapshot *snapshot, int row, char out[SNAPSHOT_ROW_BYTES]);

/* Returns the "glass" line without its terminator, or NULL without memory.
 * The caller frees it. */
char *snapshot_format(const struct snapshot *snapshot);

/* Reads a "glass" line, skipping fields that it does not know. Returns 0 or -EINVAL. */
int snapshot_parse(struct snapshot *snapshot, const struct tokens *tokens);

#endif
