#include "protocol/snapshot.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "common/text.h"

void glass_row_text(const struct glass *glass, int row, char out[GLASS_ROW_BYTES])
{
	for (int col = 0; col < glass->cols; col++)
		out += utf8proc_encode_char((int32_t)glass->text[row][col], (uint8_t *)out);
	*out = '\0';
}

static char *quote_text(const struct glass *glass)
{
	char text[GLASS_ROWS_MAX * GLASS_ROW_BYTES + 1] = "";
	char *at = text;

	for (int row = 0; row < glass->rows; row++) {
		if (row > 0)
			*at++ = '\n';
		glass_row_text(glass, row, at);
		at += strlen(at);
	}
	return token_quote(text);
}

char *glass_format(const struct glass *glass)
{
	char bits[BITMAP_HEX_BYTES], *line = NULL;

	bitmap_format(&glass->dots, glass->width, glass->height, bits);

	char *text = quote_text(glass);
	if (text && asprintf(&line,
			     "glass display %s module %s cells %dx%d dots %dx%d gaps %dx%d "
			     "light %s ink %06x paper %06x text %s bits %s",
			     glass->display, glass->module, glass->cols, glass->rows, glass->width,
			     glass->height, glass->gap_every_x, glass->gap_every_y,
			     glass->lit ? "on" : "off", glass->ink, glass->paper, text, bits) < 0)
		line = NULL;
	free(text);
	return line;
}

static bool parse_pair(const char *word, int *a, int a_max, int *b, int b_max)
{
	char *end;
	long first = strtol(word, &end, 10);

	if (*end != 'x')
		return false;

	long second = strtol(end + 1, &end, 10);
	if (*end || first < 0 || first > a_max || second < 0 || second > b_max)
		return false;
	*a = (int)first;
	*b = (int)second;
	return true;
}

static bool parse_text(struct glass *glass, const char *word)
{
	const uint8_t *at = (const uint8_t *)word;

	for (int row = 0; row < glass->rows; row++) {
		for (int col = 0; col < glass->cols; col++) {
			int32_t c;
			utf8proc_ssize_t size = utf8proc_iterate(at, -1, &c);

			/* The text goes to a terminal, whatever server sent it. */
			if (size < 0 || utf8proc_category(c) == UTF8PROC_CATEGORY_CC)
				return false;
			glass->text[row][col] = (uint32_t)c;
			at += size;
		}
		if (*at++ != (row + 1 < glass->rows ? '\n' : '\0'))
			return false;
	}
	return true;
}

int glass_parse(struct glass *glass, const struct tokens *tokens)
{
	memset(glass, 0, sizeof(*glass));
	snprintf(glass->display, sizeof(glass->display), "%s", tokens_field(tokens, "display"));
	snprintf(glass->module, sizeof(glass->module), "%s", tokens_field(tokens, "module"));
	text_defuse(glass->display);
	text_defuse(glass->module);
	glass->lit = strcmp(tokens_field(tokens, "light"), "on") == 0;
	glass->ink = strtoul(tokens_field(tokens, "ink"), NULL, 16) & 0xffffff;
	glass->paper = strtoul(tokens_field(tokens, "paper"), NULL, 16) & 0xffffff;

	bool valid = parse_pair(tokens_field(tokens, "cells"), &glass->cols, GLASS_COLS_MAX,
				&glass->rows, GLASS_ROWS_MAX) &&
		     parse_pair(tokens_field(tokens, "dots"), &glass->width, BITMAP_WIDTH_MAX,
				&glass->height, BITMAP_HEIGHT_MAX) &&
		     parse_pair(tokens_field(tokens, "gaps"), &glass->gap_every_x, BITMAP_WIDTH_MAX,
				&glass->gap_every_y, BITMAP_HEIGHT_MAX) &&
		     glass->rows > 0 && parse_text(glass, tokens_field(tokens, "text")) &&
		     bitmap_parse(&glass->dots, glass->width, glass->height,
				  tokens_field(tokens, "bits"));

	return valid ? 0 : -EINVAL;
}
