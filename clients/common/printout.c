/* The sequences are those of ECMA-48, and the window title of screen and tmux. */
#include "clients/common/printout.h"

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

void printout_add(struct printout *printout, char *text, size_t size, char byte)
{
	bool continues = printout->seen < printout->due && text_continues(byte);
	bool prefixed = continues && printout->previous == C1_PREFIX;
	bool is_c1 = text_continues(byte) && (uint8_t)byte < 0xa0 && (prefixed || !continues);
	bool in_text = printout->state == PRINTOUT_TEXT;

	if (printout->full)
		return;
	if (!continues) {
		printout->seen = 0;
		printout->due = text_character_bytes(byte);
	}
	if (follow_sequence(&printout->state, (uint8_t)byte, is_c1)) {
		printout->length -= prefixed && in_text;
	} else if (printout->length + 1 < size) {
		text[printout->length++] = (char)(byte ? byte : ' ');
	} else {
		printout->length -= printout->seen;
		printout->full = true;
	}
	text[printout->length] = '\0';
	printout->previous = byte;
	printout->seen++;
}

char *printout_line(char *out, size_t size, const char *line)
{
	struct printout printout = { 0 };

	out[0] = '\0';
	for (; *line; line++)
		printout_add(&printout, out, size, *line);
	return text_to_utf8(out, size, out);
}
