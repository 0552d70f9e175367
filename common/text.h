/* text.h: turn the bytes that a client sends into characters. */
#ifndef COMMON_TEXT_H
#define COMMON_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum text_encoding {
	TEXT_AUTO, /* UTF-8 where the whole word is valid, else Latin-1 */
	TEXT_LATIN1,
	TEXT_RAW, /* each byte is a code in the controller's ROM */
};

/* A double-width character is there twice, with one of these bits each time. */
#define TEXT_FIRST_HALF (UINT32_C(1) << 30)
#define TEXT_SECOND_HALF (UINT32_C(1) << 31)
#define TEXT_HALVES (TEXT_FIRST_HALF | TEXT_SECOND_HALF)

struct text {
	uint32_t *chars; /* owned; one for each cell */
	size_t length;
	bool raw; /* chars holds ROM codes, not code points */
};

struct decoding {
	enum text_encoding encoding;
	bool double_width; /* the display can show a character across two cells */
	bool keep_lines;   /* a line feed stays one */
};

/* Decodes to composed characters. Controls become blanks, and whatever takes
 * no room is dropped. Returns 0 or -ENOMEM. */
int text_decode(struct text *text, const char *bytes, struct decoding decoding);
void text_free(struct text *text);

/* True if b is a with other figures in it, as when a clock or a rate ticks. */
bool text_merely_ticked(const struct text *a, const struct text *b);

bool text_is_utf8(const char *bytes, size_t length);

/* Rewrites what text_decode() would read as UTF-8, cut between characters to fit. Returns out. */
char *text_to_utf8(char *out, size_t size, const char *bytes);

/* Replaces with '?' each byte that could end a line or steer a terminal. */
void text_defuse(char *bytes);

#endif
