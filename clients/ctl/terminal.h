/* terminal.h: draw a glass with characters. */
#ifndef CLIENTS_CTL_TERMINAL_H
#define CLIENTS_CTL_TERMINAL_H

#include <stdio.h>

#include "protocol/snapshot.h"

struct terminal {
	int cols, rows;
	bool true_colour; /* else the 256-colour palette */
};

/* The text in a box of ASCII, without escape codes. */
void terminal_draw_plain(FILE *out, const struct snapshot *snapshot);

/* Draws from the top left in the module's colours, as finely as there is room
 * for: in half blocks, in braille, or as text. */
void terminal_draw(FILE *out, const struct terminal *terminal, const struct snapshot *snapshot);

#endif
