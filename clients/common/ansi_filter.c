/* The sequences are those of ECMA-48, and the window title of screen and tmux. */
#include "clients/common/ansi_filter.h"

#include <stdint.h>
#include <string.h>

#include "common/text.h"

#define BELL 0x07
#define SHIFT_OUT 0x0e
#define SHIFT_IN 0x0f
#define CANCEL 0x18
#define SUBSTITUTE 0x1a
#define ESCAPE 0x1b

/* Each control from 0x80 to 0x9f is short for ESC and a letter. In UTF-8 it has a prefix. */
#define C1_PREFIX '\xc2'
#define C1_TO_LETTER 0x40
#define STRING_TERMINATOR 0x9c

static enum printout_state after_escape(uint8_t byte)
{
	if (byte == '[')
		return PRINTOUT_CONTROL;
	if (strchr("]PX^_k", byte))
		return PRINTOUT_STRING;
	return byte < '0' ? PRINTOUT_INTERMEDIATE : PRINTOUT_TEXT;
}

/* Returns false if the byte is text, which breaks off any sequence. */
static bool follow_sequence(enum printout_state *state, uint8_t byte, bool is_c1)
{
	bool in_string = *state == PRINTOUT_STRING;

	if (byte == ESCAPE) {
		*state = PRINTOUT_ESCAPE;
	} else if (byte == SHIFT_OUT || byte == SHIFT_IN) {
		/* "tput sgr0" ends in one of these on a console. */
	} else if (in_string && byte != '\n' && byte != '\r') {
		if (byte == BELL || byte == CANCEL || byte == SUBSTITUTE ||
		    (is_c1 && byte == STRING_TERMINATOR))
			*state = PRINTOUT_TEXT;
	} else if (is_c1 && strchr("[]P", byte - C1_TO_LETTER)) {
		/* The other openers are letters in Windows' Latin-1. */
		*state = after_escape((uint8_t)(byte - C1_TO_LETTER));
	} else if (*state == PRINTOUT_TEXT || byte < ' ' || byte > '~') {
		*state = PRINTOUT_TEXT;
		return false;
	} else if (*state == PRINTOUT_ESCAPE) {
		*state = after_escape(byte);
	} else if (byte >= (*state == PRINTOUT_CONTROL ? '@' : '0')) {
		*state = PRINTOUT_TEXT;
	}
	return true;
}

/* True for the last byte of a sequence that moves to the first column. */
static bool ends_return(struct printout *printout, char byte)
{
	if (printout->state != PRINTOUT_CONTROL)
		printout->column = 0;
	else if (byte == 'G')
		return printout->column <= 1;
	else
		printout->column =
			printout->column == 0 && (byte == '0' || byte == '1') ? byte - '0' : 2;
	return false;
}

static void add_text(struct printout *printout, char *text, size_t size, char byte)
{
	if (printout->returned && byte != '\n') {
		printout->length = printout->line_start;
		printout->full = false;
	}
	printout->returned = false;
	if (!printout->full && printout->length + 1 < size) {
		text[printout->length++] = (char)(byte ? byte : ' ');
	} else if (!printout->full) {
		printout->length -= printout->seen;
		printout->full = true;
	}
	if (byte == '\n') {
		printout->line_start = printout->length;
		printout->closed = printout->full;
	}
}

void printout_add(struct printout *printout, char *text, size_t size, char byte)
{
	bool continues = printout->seen < printout->due && text_continues(byte);
	bool prefixed = continues && printout->previous == C1_PREFIX;
	bool is_c1 = text_continues(byte) && (uint8_t)byte < 0xa0 && (prefixed || !continues);
	bool in_text = printout->state == PRINTOUT_TEXT;

	if (printout->closed)
		return;
	if (!continues) {
		printout->seen = 0;
		printout->due = text_character_bytes(byte);
	}
	if (ends_return(printout, byte) || byte == '\r')
		printout->returned = true;
	if (follow_sequence(&printout->state, (uint8_t)byte, is_c1))
		printout->length -= prefixed && in_text && !printout->full;
	else if (byte != '\r')
		add_text(printout, text, size, byte);
	text[printout->length] = '\0';
	printout->previous = byte;
	printout->seen++;
}

size_t printout_settled(const struct printout *printout)
{
	bool waiting = printout->seen < printout->due && printout->state == PRINTOUT_TEXT &&
		       !printout->full;

	return printout->length - (waiting ? printout->seen : 0);
}

char *printout_line(char *out, size_t size, const char *line)
{
	struct printout printout = { 0 };

	out[0] = '\0';
	for (; *line; line++)
		printout_add(&printout, out, size, *line);
	return text_to_utf8(out, size, out);
}

char *printout_lines(char *out, size_t size, char *lines)
{
	size_t used = 0;

	out[0] = '\0';
	while (lines && used + 1 < size) {
		used += strlen(printout_line(out + used, size - used, strsep(&lines, "\n")));
		if (lines && used + 2 < size)
			out[used++] = '\n';
	}
	return out;
}
