/* ansi_filter.h: collect what a program prints, without its terminal sequences. */
#ifndef CLIENTS_COMMON_ANSI_FILTER_H
#define CLIENTS_COMMON_ANSI_FILTER_H

#include <stdbool.h>
#include <stddef.h>

enum ansi_state {
	ANSI_TEXT,
	ANSI_ESCAPE,
	ANSI_INTERMEDIATE, /* as in ESC ( B */
	ANSI_CONTROL,	   /* as in ESC [ 1 m */
	ANSI_STRING,	   /* as in a window's title or a link */
};

/* Start from a zeroed one. */
struct ansi_filter {
	enum ansi_state state;
	size_t length, line_start;
	int column; /* a control sequence's number, as far as it has come; 2 for any above 1 */
	size_t seen, due; /* bytes of the latest UTF-8 character */
	char previous;
	bool returned; /* to the first column, so the next text replaces the line */
	bool full;     /* the line has been cut */
	bool closed;   /* and it has ended, so nothing more can change the text */
};

/* Adds a byte to the string in text, which must be the same each time, unless it belongs to a
 * sequence. No sequence goes past the end of its line. What does not fit is dropped, in whole
 * characters, and a zero byte becomes a blank. Text after a CR, ESC [ G or ESC [ 1 G replaces
 * its line. */
void ansi_filter_add(struct ansi_filter *filter, char *text, size_t size, char byte);

/* The length without a last character whose bytes have not all come yet. */
size_t ansi_filter_length(const struct ansi_filter *filter);

/* ansi_filter_add() for one whole line, which it then rewrites as text_to_utf8() does. Returns out.
 */
char *ansi_filter_line(char *out, size_t size, const char *line);

/* The same for each of several lines, which it modifies. */
char *ansi_filter_lines(char *out, size_t size, char *lines);

#endif
