/* printout.h: collect what a program prints, without its terminal sequences. */
#ifndef CLIENTS_COMMON_PRINTOUT_H
#define CLIENTS_COMMON_PRINTOUT_H

#include <stdbool.h>
#include <stddef.h>

enum printout_state {
	PRINTOUT_TEXT,
	PRINTOUT_ESCAPE,
	PRINTOUT_INTERMEDIATE, /* as in ESC ( B */
	PRINTOUT_CONTROL,      /* as in ESC [ 1 m */
	PRINTOUT_STRING,       /* as in a window's title or a link */
};

/* Start from a zeroed one. */
struct printout {
	enum printout_state state;
	size_t length;
	size_t seen, due; /* bytes of the latest UTF-8 character */
	char previous;
	bool full;
};

/* Adds a byte to the string in text, which must be the same each time, unless it belongs to a
 * sequence. No sequence goes past the end of its line. What does not fit is dropped, in whole
 * characters, and a zero byte becomes a blank. */
void printout_add(struct printout *printout, char *text, size_t size, char byte);

/* The same for one whole line, which it then rewrites as text_to_utf8() does. Returns out. */
char *printout_line(char *out, size_t size, const char *line);

#endif
