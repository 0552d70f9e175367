/* frame.h: what a display should show at one moment, whatever its controller. */
#ifndef BACKENDS_FRAME_H
#define BACKENDS_FRAME_H

#include "common/changes.h"
#include "common/pixmap.h"
#include "common/text.h"
#include "protocol/snapshot.h"

/* The size of a cell on the wire, in pixels. */
#define CELL_WIDTH 5
#define CELL_HEIGHT 8

#define FULL_BLOCK U'█'
#define GLYPH_SOLID ((UINT64_C(1) << CELL_WIDTH * CELL_HEIGHT) - 1)

enum cell_kind {
	CELL_TEXT,    /* a character of a struct text */
	CELL_INVERSE, /* a character, light on dark; only on graphic panels */
	CELL_ROM,     /* a code in the controller's ROM */
	CELL_HBAR,    /* 1 to CELL_WIDTH columns, from the left */
	CELL_VBAR,    /* 1 to CELL_HEIGHT rows, from the bottom */
	CELL_SEGMENT, /* a piece of a big digit: enum segment */
	CELL_GLYPH,   /* 5x8 dots, five bits a row, the top row highest */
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
	uint64_t value;
};

/* A character panel shows the cells. A graphic one shows the dots, and its
 * cells serve only for previews in text. */
struct frame {
	int cols, rows;
	struct cell cells[SNAPSHOT_ROWS_MAX][SNAPSHOT_COLS_MAX];
	/* For each column in which a big digit of the display's full height starts, this holds the
	 * digit plus one; a colon counts as 10. Later widgets may have covered its cells. */
	uint8_t big_digits[SNAPSHOT_COLS_MAX];
	struct raster dots;
	/* A colour screen shows these pixels, which last as long as its panel. They may change
	 * again before the next frame, whose changes then include that. */
	const struct pixmap *pixels;
	const struct changes *changes; /* since the last frame; valid only during show() */
	const struct changes *urgent;  /* the text of an alert or a goodbye, likewise; or NULL */
	int brightness;		       /* of the light, in percent */
	int contrast;		       /* for controllers that set it in software */
	int outputs;		       /* a bit for each LED or pin */
	bool alert;
	bool farewell; /* this is the goodbye screen, and no frame follows */
	bool last;     /* the goodbye screen is blank, so leave the module at rest */
};

/* Makes frame blank and fully lit. */
void frame_clear(struct frame *frame, int cols, int rows);

/* Returns the character that stands for a cell in a text preview. */
uint32_t cell_label(struct cell cell);

static inline uint32_t cell_character(struct cell cell)
{
	return (uint32_t)cell.value & ~TEXT_HALVES;
}

/* Returns one row of a CELL_GLYPH. Bit 4 is leftmost. */
static inline uint8_t cell_glyph_row(struct cell cell, int row)
{
	return cell.value >> CELL_WIDTH * (CELL_HEIGHT - 1 - row) & 0x1f;
}

#endif
