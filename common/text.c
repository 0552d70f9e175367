#include "common/text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

/* A unit or a spinner may change along with the figures. */
#define TICK_LETTERS_MAX 2

static bool is_control(uint32_t c)
{
	return c < 0x20 || (c >= 0x7f && c < 0xa0);
}

static bool is_ascii(const char *bytes)
{
	for (; *bytes; bytes++) {
		if (*bytes & 0x80)
			return false;
	}
	return true;
}

bool text_is_utf8(const char *bytes, size_t length)
{
	const uint8_t *at = (const uint8_t *)bytes, *end = at + length;

	while (at < end) {
		int32_t c;
		utf8proc_ssize_t size = utf8proc_iterate(at, end - at, &c);

		if (size < 0)
			return false;
		at += size;
	}
	return true;
}

static bool takes_no_room(int32_t c)
{
	utf8proc_category_t category = utf8proc_category(c);

	return category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_ME ||
	       category == UTF8PROC_CATEGORY_CF;
}

static void append(struct text *text, uint32_t c, struct decoding decoding)
{
	if (!text->raw && is_control(c) && !(c == '\n' && decoding.keep_lines))
		c = ' ';
	if (c >= 0x100 && decoding.double_width && utf8proc_charwidth((int32_t)c) == 2) {
		text->chars[text->length++] = c | TEXT_FIRST_HALF;
		c |= TEXT_SECOND_HALF;
	}
	text->chars[text->length++] = c;
}

/* A double-width character takes at least three bytes, so there is a cell for each half. */
static int decode_utf8(struct text *text, const char *bytes, struct decoding decoding)
{
	uint8_t *composed = utf8proc_NFC((const uint8_t *)bytes);

	if (!composed)
		return -ENOMEM;
	text->chars = calloc(strlen((char *)composed) + 1, sizeof(*text->chars));
	for (const uint8_t *at = composed; text->chars && *at;) {
		int32_t c;

		at += utf8proc_iterate(at, -1, &c);
		if (!takes_no_room(c))
			append(text, (uint32_t)c, decoding);
	}
	free(composed);
	return text->chars ? 0 : -ENOMEM;
}

int text_decode(struct text *text, const char *bytes, struct decoding decoding)
{
	size_t length = strlen(bytes);

	*text = (struct text){ .raw = decoding.encoding == TEXT_RAW };
	if (decoding.encoding == TEXT_AUTO && !is_ascii(bytes) && text_is_utf8(bytes, length))
		return decode_utf8(text, bytes, decoding);

	text->chars = malloc((length + 1) * sizeof(*text->chars));
	if (!text->chars)
		return -ENOMEM;
	for (size_t i = 0; i < length; i++)
		append(text, (uint8_t)bytes[i], decoding);
	return 0;
}

void text_free(struct text *text)
{
	free(text->chars);
	*text = (struct text){ 0 };
}

static bool is_figure(uint32_t c)
{
	return c < 0x80 && c != 0 && strchr("0123456789 .,:+-", (int)c);
}

/* The part of a text that has not been matched yet. */
struct span {
	const uint32_t *start, *end;
};

/* Trims figures from both ends. Returns false if nothing is left. */
static bool span_trim(struct span *span)
{
	while (span->start < span->end && is_figure(span->start[0]))
		span->start++;
	while (span->start < span->end && is_figure(span->end[-1]))
		span->end--;
	return span->start < span->end;
}

static size_t span_letters(struct span span)
{
	size_t count = 0;

	for (; span.start < span.end; span.start++)
		count += !is_figure(*span.start);
	return count;
}

bool text_merely_ticked(const struct text *a, const struct text *b)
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
	return span_letters(x) <= TICK_LETTERS_MAX && span_letters(y) <= TICK_LETTERS_MAX;
}

void text_defuse(char *bytes)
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
