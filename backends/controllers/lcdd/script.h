/* script.h: the commands that make an LCDd show a frame. It does no I/O. */
#ifndef BACKENDS_CONTROLLERS_LCDD_SCRIPT_H
#define BACKENDS_CONTROLLERS_LCDD_SCRIPT_H

#include "backends/controllers/lcdd/sheet.h"
#include "backends/input/keypad.h"

/* LCDd loses the start of a line that arrives in two pieces, so a batch fits into one packet. */
#define BATCH_BYTES 1200

struct script_batch {
	char bytes[BATCH_BYTES];
	size_t count;
};

struct script {
	int cols, rows;
	int cell_width, cell_height; /* in LCDd's pixels */
	struct remote_screen {
		struct sheet sheet;
		int light; /* -1 until it is known */
		bool alert;
	} wanted, sent;
	int scan; /* the part of the sheet to look at next, so that none starves */
};

/* Adds the commands that set up a new connection, whose screen is then empty. It reserves each
 * button that has a key. */
void script_start(struct script *script, struct script_batch *batch, const struct button *buttons,
		  const struct button_keys *keys);

/* Replaces the frame to be shown. */
void script_show(struct script *script, const struct frame *frame);

/* Adds as many of the changes as fit. The caller must send them. */
void script_continue(struct script *script, struct script_batch *batch);

void script_batch_add(struct script_batch *batch, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
