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

/* A double-width character appears twice in a text, each time with one of these bits. */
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
	bool keep_lines;   /* line feeds are kept, not turned into blanks */
	bool icons;	   /* emoji become icons, or are removed */
};

/* Decodes bytes to composed characters. Controls become blanks, and zero-width characters are
 * dropped. Returns 0 or -ENOMEM. The caller calls text_free(). */
int text_decode(struct text *text, const char *bytes, struct decoding decoding);
void text_free(struct text *text);

/* True if the texts differ only in numbers and a letter or two, as when a clock or a rate ticks. */
bool text_only_numbers_differ(const struct text *a, const struct text *b);

/* True for a double-width character, such as a Chinese one. Icons are never wide. */
bool text_is_wide(uint32_t character);

bool text_is_utf8(const char *bytes, size_t length);

/* Returns the length of the byte order mark that the bytes start with, or 0. */
size_t text_mark_bytes(const char *bytes);

/* True if TEXT_AUTO would decode the bytes as UTF-8, and false if as Latin-1. */
bool text_reads_as_utf8(const char *bytes);

/* Returns the size of the UTF-8 character that starts with this byte, or 1 if none can. */
size_t text_character_bytes(char first);

/* True for the second or a later byte of a UTF-8 character. */
static inline bool text_continues(char byte)
{
	return (byte & 0xc0) == 0x80;
}

/* Returns how many bytes, up to most, can be kept without splitting a character; for "%.*s". */
int text_fit(const char *bytes, size_t most);

/* Copies as many whole characters as fit into out, and terminates them. Returns out. */
char *text_copy(char *out, size_t size, const char *bytes);

int text_count_characters(const char *utf8);

/* Returns the length of the first length bytes without the blanks at their end. */
size_t text_trimmed_length(const char *bytes, size_t length, const char *blanks);

/* Cuts the blanks off the end of the text, and returns its first byte that is no blank. */
char *text_trim(char *text, const char *blanks);

/* Converts UTF-8 or Latin-1 to clean UTF-8 as text_decode() reads it, and cuts it between
 * characters to fit. Returns out, which may be the same buffer as bytes. */
char *text_to_utf8(char *out, size_t size, const char *bytes);

/* Returns the string's 64-bit FNV-1a hash. */
uint64_t text_hash(const char *bytes);

/* Mixes the text's words into the hash and leaves its figures out, so that "91% full" and "92%
 * full" give the same result. */
uint64_t text_hash_words(uint64_t hash, const struct text *text);

/* Replaces with '?' each byte that could end a line or steer a terminal. */
void text_strip_controls(char *bytes);

/* The common Chinese characters start here, and are all equally wide. */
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
