/* frame.h: what a display should show at one moment, whatever its controller. */
#ifndef BACKENDS_FRAME_H
#define BACKENDS_FRAME_H

#include <stdbool.h>
#include <stdint.h>

#include "protocol/glass.h"

/* The size of a cell on the wire, in pixels. */
#define CELL_WIDTH 5
#define CELL_HEIGHT 8

#define FULL_BLOCK U'█'

enum cell_kind {
	CELL_TEXT,    /* a code point */
	CELL_ROM,     /* a code in the controller's ROM */
	CELL_HBAR,    /* 1 to CELL_WIDTH columns, from the left */
	CELL_VBAR,    /* 1 to CELL_HEIGHT rows, from the bottom */
	CELL_SEGMENT, /* a piece of a big digit: enum segment */
};

enum segment {
	SEGMENT_TOP,
	SEGMENT_BOTTOM,
	SEGMENT_TOP_AND_BOTTOM,
	SEGMENT_LEFT,
	SEGMENT_RIGHT,
	SEGMENT_DOT,
};

struct cell {
	enum cell_kind kind;
	uint32_t value;
};

struct frame {
	int cols, rows;
	struct cell cells[GLASS_ROWS_MAX][GLASS_COLS_MAX];
	bool lit;
};

/* Makes frame blank and lit. */
static inline void frame_clear(struct frame *frame, int cols, int rows)
{
	frame->cols = cols;
	frame->rows = rows;
	frame->lit = true;
	for (int row = 0; row < rows; row++) {
		for (int col = 0; col < cols; col++)
			frame->cells[row][col] = (struct cell){ CELL_TEXT, ' ' };
	}
}

#endif
