/* terminal.h: draws a snapshot in a terminal, and decodes the terminal's keys. */
#ifndef CLIENTS_CTL_TERMINAL_H
#define CLIENTS_CTL_TERMINAL_H

#include <stdio.h>

#include "protocol/snapshot.h"

#define KEY_NAME_BYTES 8

struct terminal {
	int cols, rows;
	bool true_colour; /* else the 256-colour palette */
};

/* The text in a box of ASCII, without escape codes. */
void terminal_draw_plain(FILE *out, const struct snapshot *snapshot);

/* Draws from the top left in the module's colours, as finely as there is room
 * for: in half blocks, in braille, or as text. */
void terminal_draw(FILE *out, const struct terminal *terminal, const struct snapshot *snapshot);

/* Decodes the first key in the bytes that a terminal has sent, and returns how many bytes it took.
 * name gets the key's name in the protocol, such as "Up", or "" if the key has none. */
size_t terminal_decode_key(const char *bytes, size_t count, char name[KEY_NAME_BYTES]);

#endif
