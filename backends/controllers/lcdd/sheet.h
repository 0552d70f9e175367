/* sheet.h: a frame as LCDd can show it: rows of Latin-1, with LCDd's own widgets on top. */
#ifndef BACKENDS_CONTROLLERS_LCDD_SHEET_H
#define BACKENDS_CONTROLLERS_LCDD_SHEET_H

#include "backends/frame.h"

/* The later a kind, the stronger its claim to the custom glyphs of LCDd's display. */
enum overlay_kind {
	OVERLAY_NONE,
	OVERLAY_ICON,
	OVERLAY_HBAR,
	OVERLAY_VBAR,
	OVERLAY_NUM
};

/* A widget that starts in a cell. */
struct overlay {
	enum overlay_kind kind;
	int value; /* a bar's length in our dots, a digit, or an icon's number */
};

struct sheet {
	char text[SNAPSHOT_ROWS_MAX][SNAPSHOT_COLS_MAX + 1]; /* without blanks at the end */
	struct overlay overlays[SNAPSHOT_ROWS_MAX][SNAPSHOT_COLS_MAX];
	struct cell looks[SNAPSHOT_ROWS_MAX][SNAPSHOT_COLS_MAX]; /* for previews */
};

void sheet_fill(struct sheet *sheet, const struct frame *frame);

/* Returns LCDd's name for the value of an OVERLAY_ICON. */
const char *sheet_icon_name(int value);

#endif
