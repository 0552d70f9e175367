/* snapshot.h: a picture of a display as a person would see it, and the line that
 * carries it to a watching client. */
#ifndef PROTOCOL_SNAPSHOT_H
#define PROTOCOL_SNAPSHOT_H

#include <stdbool.h>
#include <stdint.h>

#include "common/bitmap.h"
#include "protocol/token.h"

#define GLASS_COLS_MAX 48
#define GLASS_ROWS_MAX 10

struct glass {
	char display[40], module[40];
	int cols, rows;		      /* in cells */
	int width, height;	      /* in dots */
	int gap_every_x, gap_every_y; /* the dots between blank strips, or 0 for none */
	bool lit;
	uint32_t ink, paper; /* 0xRRGGBB of a dot that is on, and of the background */
	uint32_t text[GLASS_ROWS_MAX][GLASS_COLS_MAX];
	struct bitmap dots;
};

/* In text, the second cell of a double-width character. It takes no room in a terminal. */
#define GLASS_SECOND_HALF 0x200b

#define GLASS_ROW_BYTES (GLASS_COLS_MAX * 4 + 1)

/* Writes one row of the text as UTF-8. */
void glass_row_text(const struct glass *glass, int row, char out[GLASS_ROW_BYTES]);

/* Returns the "glass" line without its terminator, or NULL without memory.
 * The caller frees it. */
char *glass_format(const struct glass *glass);

/* Reads a "glass" line, skipping fields that it does not know. Returns 0 or -EINVAL. */
int glass_parse(struct glass *glass, const struct tokens *tokens);

#endif
