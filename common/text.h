/* text.h: turn the bytes that a client sends into characters. */
#ifndef COMMON_TEXT_H
#define COMMON_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum text_encoding {
	TEXT_AUTO, /* UTF-8 where the word is valid but for a cut last character, else Latin-1 */
	TEXT_LATIN1,
	TEXT_RAW,  /* each byte is a code in the controller's ROM */
	TEXT_LCDD, /* as TEXT_AUTO, but the byte 0xff is a solid block */
};

/* A double-width character is there twice, with one of these bits each time. */
#define TEXT_FIRST_HALF (UINT32_C(1) << 30)
#define TEXT_SECOND_HALF (UINT32_C(1) << 31)
#define TEXT_HALVES (TEXT_FIRST_HALF | TEXT_SECOND_HALF)

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

struct text {
	uint32_t *chars; /* owned; one for each cell */
	size_t length;
	bool raw; /* chars holds ROM codes, not code points */
};

struct decoding {
	enum text_encoding encoding;
	bool double_width; /* the display can show a character across two cells */
	bool keep_lines;   /* a line feed stays one */
	bool icons;	   /* it is for the glass, where an emoji is an icon or nothing */
};

/* Decodes to composed characters. Controls become blanks, and whatever takes
 * no room is dropped. Returns 0 or -ENOMEM. */
int text_decode(struct text *text, const char *bytes, struct decoding decoding);
void text_free(struct text *text);

/* True if b is a with other figures in it, as when a clock or a rate ticks. */
bool text_only_numbers_differ(const struct text *a, const struct text *b);

/* True for a character that takes two cells where a display can give it them. */
bool text_is_wide(uint32_t character);

bool text_is_utf8(const char *bytes, size_t length);

/* The length of the byte order mark that it starts with, or 0. */
size_t text_mark_bytes(const char *bytes);

/* False if TEXT_AUTO takes it for Latin-1. */
bool text_reads_as_utf8(const char *bytes);

/* The size of the UTF-8 character that starts with this byte; 1 if none does. */
size_t text_character_bytes(char first);

/* True for the second or a later byte of a UTF-8 character. */
static inline bool text_continues(char byte)
{
	return (byte & 0xc0) == 0x80;
}

/* How many bytes, up to most, can be kept without splitting a character; for "%.*s". */
int text_fit(const char *bytes, size_t most);

/* Copies as much as fits in that way. Returns out. */
char *text_copy(char *out, size_t size, const char *bytes);

/* Rewrites what text_decode() would read as UTF-8, cut between characters to fit. Returns out,
 * which may be bytes. */
char *text_to_utf8(char *out, size_t size, const char *bytes);

/* By FNV-1a. */
uint64_t text_hash(const char *bytes);

/* Replaces with '?' each byte that could end a line or steer a terminal. */
void text_strip_controls(char *bytes);

/* The usual Chinese characters, which are all equally wide. */
#define FIRST_HAN 0x4e00

static inline bool is_han(uint32_t character)
{
	return character >= FIRST_HAN && character <= 0x9fa5;
}

static inline bool is_digit(uint32_t character)
{
	return character >= '0' && character <= '9';
}

#endif
