/* ansi_filter.h: collects what a program prints, without its terminal sequences. */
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

/* A zeroed filter is ready for the first byte. */
struct ansi_filter {
	enum ansi_state state;
	size_t length, line_start;
	/* The parameter of the control sequence so far. Any number above 1 is stored as 2. */
	int column;
	/* How many bytes of the latest UTF-8 character have come, and how many it needs. */
	size_t seen, due;
	size_t backspaces; /* New text replaces this many characters. */
	char previous;
	bool returned; /* The cursor is back in the first column, so new text replaces the line. */
	bool full;     /* The line did not fit, and has been cut. */
	bool closed;   /* The cut line has ended, so further bytes are ignored. */
};

/* Appends a byte to the string in text, unless the byte belongs to a sequence. Pass the same buffer
 * each time. A line's end also ends any sequence. Characters that do not fit are dropped whole, and
 * a zero byte becomes a blank. Text after a CR, ESC [ G or ESC [ 1 G replaces its line, and text
 * after a backspace the character before. */
void ansi_filter_add(struct ansi_filter *filter, char *text, size_t size, char byte);

/* Returns the text's length, not counting a last character that is still incomplete. */
size_t ansi_filter_length(const struct ansi_filter *filter);

/* Filters one whole line, and converts it as text_to_utf8() does. Returns out. */
char *ansi_filter_line(char *out, size_t size, const char *line);

/* Filters several lines as ansi_filter_line() does. It overwrites the line feeds in lines. */
char *ansi_filter_lines(char *out, size_t size, char *lines);

#endif
