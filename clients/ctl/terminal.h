/* terminal.h: draws a snapshot in a terminal, and decodes the terminal's keys. */
#ifndef CLIENTS_CTL_TERMINAL_H
#define CLIENTS_CTL_TERMINAL_H

#include <stdio.h>

#include "protocol/snapshot.h"

#define KEY_NAME_BYTES 8

struct terminal {
	int cols, rows;
	bool true_colour; /* If this is false, the 256-colour palette is used. */
};

/* Draws the snapshot's text in a box of ASCII characters, without escape codes. */
void terminal_draw_plain(FILE *out, const struct snapshot *snapshot);

/* Draws the snapshot at the top left, in the module's colours. It uses the finest form that fits
 * the terminal: half blocks, braille, or text. */
void terminal_draw(FILE *out, const struct terminal *terminal, const struct snapshot *snapshot);

/* Decodes the first key in the bytes that a terminal has sent, and returns how many bytes it took.
 * name gets the key's name in the protocol, such as "Up", or "" if the key has none. */
size_t terminal_decode_key(const char *bytes, size_t count, char name[KEY_NAME_BYTES]);

#endif
