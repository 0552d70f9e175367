#include "clients/engine/values/json_repair.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"
#include "common/number.h"
#include "common/text.h"

#define BLANKS " \t\r\n"
#define PUNCTUATION "{}[]:,"
#define ESCAPE_BYTES 6

/* Returns the code of the \uXXXX at this place, or -1. */
static long escaped_code(const char *at, const char *end)
{
	char digits[5] = "";

	if (end - at < ESCAPE_BYTES || at[0] != '\\' || at[1] != 'u')
		return -1;
	memcpy(digits, at + 2, 4);
	return strspn(digits, "0123456789abcdefABCDEF") == 4 ? strtol(digits, NULL, 16) : -1;
}

/* Each of the copy functions returns the number of bytes that it has read. */
static size_t copy_escape(FILE *out, const char *at, const char *end)
{
	long code = escaped_code(at, end);

	if (code < 0 && end - at > 1 && at[1] && strchr("\"\\/bfnrt", at[1]))
		return fwrite(at, 1, 2, out);
	if (code < 0) {
		fputs("\\\\", out);
		return 1;
	}
	if ((code & 0xfc00) == 0xd800 && (escaped_code(at + ESCAPE_BYTES, end) & 0xfc00) == 0xdc00)
		return fwrite(at, 1, 2 * (size_t)ESCAPE_BYTES, out);
	/* Jansson refuses half a surrogate pair, and a NUL in a key. */
	fprintf(out, "\\u%04lx", code == 0 ? ' ' : (code & 0xf800) == 0xd800 ? 0xfffd : code);
	return ESCAPE_BYTES;
}

static size_t copy_character(FILE *out, const char *at, const char *end)
{
	size_t length = text_character_bytes(*at);
	unsigned char byte = (unsigned char)*at;

	if (byte >= ' ' && length <= (size_t)(end - at) && text_is_utf8(at, length))
		return fwrite(at, 1, length, out);
	fprintf(out, "\\u%04x", byte ? byte : ' ');
	return 1;
}

static size_t copy_string(FILE *out, const char *start, const char *end)
{
	const char *at = start + 1;

	fputc('"', out);
	while (at < end && *at != '"')
		at += *at == '\\' ? copy_escape(out, at, end) : copy_character(out, at, end);
	if (at < end)
		fputc(*at++, out);
	return (size_t)(at - start);
}

static size_t copy_word(FILE *out, const char *start, const char *end)
{
	size_t length = 0;
	char word[400] = "";
	double number;

	while (start + length < end && !strchr(BLANKS PUNCTUATION "\"", start[length]))
		length++;
	for (size_t i = 0; i < length && length < sizeof(word); i++)
		word[i] = (char)tolower((unsigned char)start[i]);
	if (number_decimal(word, &number) && isfinite(number))
		fprintf(out, "%.17g ", number);
	else
		fprintf(out, "%s ",
			strcmp(word, "true") == 0 || strcmp(word, "false") == 0 ? word : "null");
	return length;
}

char *json_repair(const char *bytes, size_t size)
{
	const char *end = bytes + size;
	char *text = NULL, previous = '\0';
	size_t length;
	FILE *out = or_exit(open_memstream(&text, &length));

	for (const char *at = bytes; at < end && *at;) {
		char first = *at;

		if (strchr(BLANKS, first)) {
			at++;
			continue;
		}
		if (previous == ',' && first != '}' && first != ']')
			fputc(',', out);
		if (previous && strchr(":,[", previous) &&
		    (first == ',' || (first == '}' && previous == ':')))
			fputs("null", out);
		if (first == ',')
			at++;
		else if (first == '"')
			at += copy_string(out, at, end);
		/* A word that starts the document is left alone, since plain text is no JSON. */
		else if (strchr(PUNCTUATION, first) || !previous)
			fputc(*at++, out);
		else
			at += copy_word(out, at, end);
		previous = first;
	}
	fclose(out);
	return or_exit(text);
}
