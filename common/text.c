#include "common/text.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "common/hash.h"
#include "common/icon_names.h"
#include "common/util.h"

/* A unit or a spinner may change along with the numbers. */
#define CHANGED_LETTERS_MAX 2

static bool is_control(uint32_t c)
{
	return c < 0x20 || (c >= 0x7f && c < 0xa0);
}

static bool is_ascii(const char *bytes, size_t length)
{
	for (size_t i = 0; i < length; i++) {
		if (bytes[i] & 0x80)
			return false;
	}
	return true;
}

/* Returns how many of the leading bytes are whole UTF-8 characters. */
static size_t utf8_span(const char *bytes, size_t length)
{
	const uint8_t *start = (const uint8_t *)bytes, *at = start, *end = at + length;

	while (at < end) {
		int32_t c;
		utf8proc_ssize_t size = utf8proc_iterate(at, end - at, &c);

		if (size < 0)
			break;
		at += size;
	}
	return (size_t)(at - start);
}

bool text_is_utf8(const char *bytes, size_t length)
{
	return utf8_span(bytes, length) == length;
}

size_t text_character_bytes(char first)
{
	uint8_t byte = (uint8_t)first;

	if (byte < 0xc2 || byte > 0xf4)
		return 1;
	return 2 + (size_t)(byte >= 0xe0) + (size_t)(byte >= 0xf0);
}

/* Where the bytes of a truncated character lie. If there is none, start equals end. */
struct cut {
	size_t start, end;
};

/* True if the bytes are only what programs put after truncated text: dots, blanks and controls. */
static bool is_trailer(const char *bytes)
{
	while (*bytes == '.' || (*bytes && (uint8_t)*bytes <= ' ') || *bytes == 0x7f ||
	       starts_with(bytes, "…"))
		bytes += text_character_bytes(*bytes);
	return !*bytes;
}

/* Returns true for UTF-8, whose last character may be truncated, and false for Latin-1. An accented
 * Latin-1 letter looks like a truncated character, so that needs further evidence: a whole
 * non-ASCII character elsewhere or, at the very end, a byte that Latin-1 text never has. */
static bool find_utf8(const char *bytes, size_t length, struct cut *cut)
{
	size_t whole = utf8_span(bytes, length), end = whole + 1;
	bool has_control = false;

	*cut = (struct cut){ length, length };
	if (whole == length)
		return true;
	for (; text_continues(bytes[end]); end++)
		has_control = has_control || is_control((uint8_t)bytes[end]);
	if (end - whole >= text_character_bytes(bytes[whole]) || !is_trailer(bytes + end))
		return false;
	/* A small letter and a full stop are how a sentence in Latin-1 ends. */
	if ((uint8_t)bytes[whole] >= 0xe0 && strcmp(bytes + whole + 1, ".") == 0)
		return false;
	*cut = (struct cut){ whole, end };
	return !is_ascii(bytes, whole) || !is_ascii(bytes + end, length - end) ||
	       (has_control && end == length);
}

bool text_reads_as_utf8(const char *bytes)
{
	return find_utf8(bytes, strlen(bytes), &(struct cut){ 0 });
}

int text_count_characters(const char *utf8)
{
	int count = 0;

	for (; *utf8; utf8++)
		count += !text_continues(*utf8);
	return count;
}

size_t text_trimmed_length(const char *bytes, size_t length, const char *blanks)
{
	while (length > 0 && strchr(blanks, bytes[length - 1]))
		length--;
	return length;
}

char *text_trim(char *text, const char *blanks)
{
	text[text_trimmed_length(text, strlen(text), blanks)] = '\0';
	return text + strspn(text, blanks);
}

int text_fit(const char *bytes, size_t most)
{
	size_t length = strnlen(bytes, most);

	if (!text_continues(bytes[length]))
		return (int)length;

	size_t whole = utf8_span(bytes, length);
	return (int)(length - whole < text_character_bytes(bytes[whole]) ? whole : length);
}

char *text_copy(char *out, size_t size, const char *bytes)
{
	*(char *)mempcpy(out, bytes, (size_t)text_fit(bytes, size - 1)) = '\0';
	return out;
}

static bool takes_no_room(int32_t c)
{
	utf8proc_category_t category = utf8proc_category(c);

	return category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_ME ||
	       category == UTF8PROC_CATEGORY_CF;
}

static uint32_t blank_control(uint32_t c, struct decoding decoding)
{
	return decoding.encoding != TEXT_RAW && is_control(c) && !(c == '\n' && decoding.keep_lines)
		       ? ' '
		       : c;
}

bool text_is_wide(uint32_t character)
{
	return is_han(character) ||
	       (character > 0xff && utf8proc_charwidth((int32_t)character) == 2 &&
		!icon_by_character(character));
}

static void append(struct text *text, uint32_t c, struct decoding decoding)
{
	c = blank_control(c, decoding);
	if (decoding.double_width && text_is_wide(c)) {
		text->chars[text->length++] = c | TEXT_FIRST_HALF;
		c |= TEXT_SECOND_HALF;
	}
	text->chars[text->length++] = c;
}

/* One element a byte is enough, since a character that becomes two has three bytes or more. */
static int decode_utf8(struct text *text, const char *bytes, ptrdiff_t length,
		       struct decoding decoding)
{
	uint8_t *composed;
	utf8proc_ssize_t size = utf8proc_map((const uint8_t *)bytes, length, &composed,
					     UTF8PROC_STABLE | UTF8PROC_COMPOSE);
	size_t count = 0;

	if (size < 0)
		return -ENOMEM;

	uint32_t *points = calloc((size_t)size + 1, sizeof(*points));
	text->chars = points ? calloc((size_t)size + 1, sizeof(*text->chars)) : NULL;
	for (const uint8_t *at = composed; text->chars && *at;)
		at += utf8proc_iterate(at, -1, (int32_t *)&points[count++]);
	if (decoding.icons)
		count = icons_from_emoji(points, count, (size_t)size);
	for (size_t i = 0; i < count; i++) {
		if (!takes_no_room((int32_t)points[i]))
			append(text, points[i], decoding);
	}
	free(composed);
	free(points);
	if (!text->chars)
		return -ENOMEM;

	/* The text may be kept for long, and may have far fewer characters than bytes. */
	uint32_t *fitted = reallocarray(text->chars, text->length + 1, sizeof(*fitted));
	text->chars = fitted ? fitted : text->chars;
	return 0;
}

static int decode_around(struct text *text, const char *bytes, struct cut cut,
			 struct decoding decoding)
{
	char *joined;

	if (!bytes[cut.end])
		return decode_utf8(text, bytes, (ptrdiff_t)cut.start, decoding);

	int length = asprintf(&joined, "%.*s%s", (int)cut.start, bytes, bytes + cut.end);
	if (length < 0)
		return -ENOMEM;

	int err = decode_utf8(text, joined, length, decoding);
	free(joined);
	return err;
}

int text_decode(struct text *text, const char *bytes, struct decoding decoding)
{
	size_t length = strlen(bytes);
	bool lcdd = decoding.encoding == TEXT_LCDD;
	bool may_be_utf8 = (decoding.encoding == TEXT_AUTO || lcdd) && !is_ascii(bytes, length);
	struct cut cut;

	*text = (struct text){ .raw = decoding.encoding == TEXT_RAW };
	if (may_be_utf8 && find_utf8(bytes, length, &cut))
		return decode_around(text, bytes, cut, decoding);

	text->chars = malloc((length + 1) * sizeof(*text->chars));
	if (!text->chars)
		return -ENOMEM;
	for (text->length = 0; text->length < length; text->length++) {
		uint32_t c = (uint8_t)bytes[text->length];

		if (c < ' ' || c > '~')
			c = lcdd && c == 0xff ? U'█' : blank_control(c, decoding);
		text->chars[text->length] = c;
	}
	return 0;
}

void text_free(struct text *text)
{
	free(text->chars);
	*text = (struct text){ 0 };
}

static bool is_numeric(uint32_t c)
{
	return c < 0x80 && c != 0 && strchr("0123456789 .,:+-", (int)c);
}

/* The part of a text that has not been matched yet. */
struct span {
	const uint32_t *start, *end;
};

/* Trims numeric characters from both ends. Returns false if nothing is left. */
static bool span_trim(struct span *span)
{
	while (span->start < span->end && is_numeric(span->start[0]))
		span->start++;
	while (span->start < span->end && is_numeric(span->end[-1]))
		span->end--;
	return span->start < span->end;
}

static size_t span_letters(struct span span)
{
	size_t count = 0;

	for (; span.start < span.end; span.start++)
		count += !is_numeric(*span.start);
	return count;
}

bool text_only_numbers_differ(const struct text *a, const struct text *b)
{
	if (!a->chars || !b->chars)
		return false;

	struct span x = { a->chars, a->chars + a->length };
	struct span y = { b->chars, b->chars + b->length };

	while (span_trim(&x) && span_trim(&y)) {
		if (x.start[0] == y.start[0]) {
			x.start++;
			y.start++;
		} else if (x.end[-1] == y.end[-1]) {
			x.end--;
			y.end--;
		} else {
			break;
		}
	}
	return span_letters(x) <= CHANGED_LETTERS_MAX && span_letters(y) <= CHANGED_LETTERS_MAX;
}

void text_strip_controls(char *bytes)
{
	uint8_t *at = (uint8_t *)bytes;

	while (*at) {
		int32_t c = *at;
		utf8proc_ssize_t size = c < 0x80 ? 1 : utf8proc_iterate(at, -1, &c);

		if (size < 0) {
			size = 1;
			c = *at;
		}
		if (is_control((uint32_t)c) && c != '\t')
			memset(at, '?', (size_t)size);
		at += size;
	}
}

char *text_to_utf8(char *out, size_t size, const char *bytes)
{
	struct text text;
	size_t used = 0;

	text_decode(&text, bytes, (struct decoding){ 0 });
	for (size_t i = 0; i < text.length; i++) {
		uint8_t encoded[4];
		size_t length = (size_t)utf8proc_encode_char((int32_t)text.chars[i], encoded);

		if (used + length >= size)
			break;
		memcpy(out + used, encoded, length);
		used += length;
	}
	out[used] = '\0';
	text_free(&text);
	return out;
}

uint64_t text_hash(const char *bytes)
{
	uint64_t hash = HASH_START;

	for (; *bytes; bytes++)
		hash = hash_mix(hash, (uint8_t)*bytes);
	return hash;
}

/* True if four numbers with dots between them start here. */
static bool is_address(const uint32_t *at, const uint32_t *end)
{
	int dots = 0;

	for (; at < end && (*at == '.' || (*at >= '0' && *at <= '9')); at++)
		dots += *at == '.' && at + 1 < end && at[1] >= '0' && at[1] <= '9';
	return dots == 3;
}

/* A figure starts with a digit and includes its unit, as 900M does. The digit of sda1 is no figure,
 * and neither is an IPv4 address. Punctuation is left out, and with it a figure's sign and its
 * point. */
uint64_t text_hash_words(uint64_t hash, const struct text *text)
{
	bool in_word = false, in_figure = false, in_address = false;

	for (size_t i = 0; i < text->length; i++) {
		uint32_t character = text->chars[i];
		bool joins = character < 0x80 && isalnum((int)character);

		in_address = in_address ? joins || character == '.'
					: joins && !in_word &&
						  is_address(text->chars + i,
							     text->chars + text->length);
		in_figure = joins && !in_address && (in_word ? in_figure : isdigit((int)character));
		in_word = joins;
		if (joins ? !in_figure : character >= 0x80)
			hash = hash_mix(hash, character);
	}
	return hash;
}

size_t text_mark_bytes(const char *bytes)
{
	return starts_with(bytes, BYTE_ORDER_MARK) ? strlen(BYTE_ORDER_MARK) : 0;
}
