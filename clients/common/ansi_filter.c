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

static enum ansi_state after_escape(uint8_t byte)
{
	if (byte == '[')
		return ANSI_CONTROL;
	if (strchr("]PX^_k", byte))
		return ANSI_STRING;
	return byte < '0' ? ANSI_INTERMEDIATE : ANSI_TEXT;
}

/* Advances the state by one byte. Returns false if the byte is text, which ends any sequence. */
static bool follow_sequence(enum ansi_state *state, uint8_t byte, bool is_c1)
{
	bool in_string = *state == ANSI_STRING;

	if (byte == ESCAPE) {
		*state = ANSI_ESCAPE;
	} else if (byte == SHIFT_OUT || byte == SHIFT_IN) {
		/* On a console, "tput sgr0" ends in one of these bytes. */
	} else if (in_string && byte != '\n' && byte != '\r') {
		if (byte == BELL || byte == CANCEL || byte == SUBSTITUTE ||
		    (is_c1 && byte == STRING_TERMINATOR))
			*state = ANSI_TEXT;
	} else if (is_c1 && strchr("[]P", byte - C1_TO_LETTER)) {
		/* The other C1 codes that open a sequence are letters in Windows' Latin-1. */
		*state = after_escape((uint8_t)(byte - C1_TO_LETTER));
	} else if (*state == ANSI_TEXT || byte < ' ' || byte > '~') {
		*state = ANSI_TEXT;
		return false;
	} else if (*state == ANSI_ESCAPE) {
		*state = after_escape(byte);
	} else if (byte >= (*state == ANSI_CONTROL ? '@' : '0')) {
		*state = ANSI_TEXT;
	}
	return true;
}

/* True for the last byte of a sequence that moves to the first column. */
static bool ends_return(struct ansi_filter *filter, char byte)
{
	if (filter->state != ANSI_CONTROL)
		filter->column = 0;
	else if (byte == 'G')
		return filter->column <= 1;
	else
		filter->column =
			filter->column == 0 && (byte == '0' || byte == '1') ? byte - '0' : 2;
	return false;
}

static void add_text(struct ansi_filter *filter, char *text, size_t size, char byte)
{
	if (filter->returned && byte != '\n') {
		filter->length = filter->line_start;
		filter->full = false;
	}
	for (; filter->backspaces > 0 && byte != '\n' && !filter->full; filter->backspaces--) {
		while (filter->length > filter->line_start &&
		       text_continues(text[--filter->length]))
			continue;
	}
	filter->backspaces = 0;
	filter->returned = false;
	if (!filter->full && filter->length + 1 < size) {
		text[filter->length++] = (char)(byte ? byte : ' ');
	} else if (!filter->full) {
		filter->length -= filter->seen;
		filter->full = true;
	}
	if (byte == '\n') {
		filter->line_start = filter->length;
		filter->closed = filter->full;
	}
}

void ansi_filter_add(struct ansi_filter *filter, char *text, size_t size, char byte)
{
	bool continues = filter->seen < filter->due && text_continues(byte);
	bool prefixed = continues && filter->previous == C1_PREFIX;
	bool is_c1 = text_continues(byte) && (uint8_t)byte < 0xa0 && (prefixed || !continues);
	bool in_text = filter->state == ANSI_TEXT;

	if (filter->closed)
		return;
	if (!continues) {
		filter->seen = 0;
		filter->due = text_character_bytes(byte);
	}
	if (ends_return(filter, byte) || byte == '\r')
		filter->returned = true;
	if (follow_sequence(&filter->state, (uint8_t)byte, is_c1))
		filter->length -= prefixed && in_text && !filter->full;
	else if (byte == '\b')
		filter->backspaces++;
	else if (byte != '\r')
		add_text(filter, text, size, byte);
	text[filter->length] = '\0';
	filter->previous = byte;
	filter->seen++;
}

size_t ansi_filter_length(const struct ansi_filter *filter)
{
	bool waiting = filter->seen < filter->due && filter->state == ANSI_TEXT && !filter->full;

	return filter->length - (waiting ? filter->seen : 0);
}

char *ansi_filter_line(char *out, size_t size, const char *line)
{
	struct ansi_filter filter = { 0 };

	out[0] = '\0';
	for (; *line; line++)
		ansi_filter_add(&filter, out, size, *line);
	return text_to_utf8(out, size, out);
}

char *ansi_filter_lines(char *out, size_t size, char *lines)
{
	size_t used = 0;

	out[0] = '\0';
	while (lines && used + 1 < size) {
		used += strlen(ansi_filter_line(out + used, size - used, strsep(&lines, "\n")));
		if (lines && used + 2 < size)
			out[used++] = '\n';
	}
	return out;
}
