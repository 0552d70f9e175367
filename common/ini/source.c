#include "common/ini/source.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/text.h"

#define NO_BREAK_SPACE "\xc2\xa0"
#define LATIN_1 "ISO-8859-1"
#define DOS_END_OF_FILE '\x1a'

static bool has_mark(const char *bytes, size_t size, const char *prefix, size_t length)
{
	return size >= length && memcmp(bytes, prefix, length) == 0;
}

/* Returns NULL for UTF-8. Without a byte-order mark, a zero in the first two bytes means UTF-16. */
static const char *guess_encoding(const char *bytes, size_t size)
{
	if (has_mark(bytes, size, "\xff\xfe\0\0", 4))
		return "UTF-32LE";
	if (has_mark(bytes, size, "\0\0\xfe\xff", 4))
		return "UTF-32BE";
	if (has_mark(bytes, size, "\xff\xfe", 2) || (size > 1 && bytes[0] && !bytes[1]))
		return "UTF-16LE";
	if (has_mark(bytes, size, "\xfe\xff", 2) || (size > 1 && !bytes[0] && bytes[1]))
		return "UTF-16BE";
	return text_is_utf8(bytes, size) ? NULL : LATIN_1;
}

/* out has room for twice the input, which is enough for each encoding above. */
static int convert(const char *encoding, const char *bytes, size_t *size, char *out)
{
	iconv_t converter = iconv_open("UTF-8", encoding);
	size_t left = *size, room = 2 * *size;
	char *in = (char *)bytes, *at = out;

	if ((intptr_t)converter == -1)
		return -errno;
	iconv(converter, &in, &left, &at, &room);
	iconv_close(converter);
	*size = (size_t)(at - out);
	return left ? -EILSEQ : 0;
}

static void normalise(char *text)
{
	char *out = text;

	for (const char *in = text; *in; in++) {
		if (strncmp(in, BYTE_ORDER_MARK, 3) == 0) {
			in += 2;
		} else if (strncmp(in, NO_BREAK_SPACE, 2) == 0) {
			*out++ = ' ';
			in++;
		} else if (*in == '\r') {
			if (in[strspn(in, "\r")] != '\n')
				*out++ = '\n';
		} else if (*in != DOS_END_OF_FILE) {
			*out++ = *in;
		}
	}
	*out = '\0';
}

static int source_decode(const char *bytes, size_t size, char **text)
{
	if (has_mark(bytes, size, BYTE_ORDER_MARK, 3)) {
		bytes += 3;
		size -= 3;
	}

	const char *encoding = guess_encoding(bytes, size);
	char *out = calloc(2 * size + 1, 1);
	int err = 0;

	if (!out)
		return -ENOMEM;
	if (encoding)
		err = convert(encoding, bytes, &size, out);
	else
		memcpy(out, bytes, size);
	if (err < 0 || strlen(out) != size) {
		free(out);
		return err < 0 ? err : -EILSEQ;
	}
	normalise(out);
	*text = out;
	return encoding && strcmp(encoding, LATIN_1) == 0;
}

int source_read(const char *path, char **text)
{
	FILE *file = fopen(path, "re");

	if (!file)
		return -errno;

	char *bytes = malloc(SOURCE_BYTES_MAX + 1);
	size_t size = bytes ? fread(bytes, 1, SOURCE_BYTES_MAX + 1, file) : 0;
	int err;

	if (!bytes || ferror(file))
		err = -errno;
	else
		err = size > SOURCE_BYTES_MAX ? -EFBIG : source_decode(bytes, size, text);
	free(bytes);
	fclose(file);
	return err;
}
