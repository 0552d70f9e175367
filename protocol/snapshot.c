#include "protocol/snapshot.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "common/number.h"
#include "common/text.h"

void snapshot_row_text(const struct snapshot *snapshot, int row, char out[SNAPSHOT_ROW_BYTES])
{
	for (int col = 0; col < snapshot->cols; col++)
		out += utf8proc_encode_char((int32_t)snapshot->text[row][col], (uint8_t *)out);
	*out = '\0';
}

static char *quote_text(const struct snapshot *snapshot)
{
	char text[SNAPSHOT_ROWS_MAX * SNAPSHOT_ROW_BYTES + 1] = "";
	char *at = text;

	for (int row = 0; row < snapshot->rows; row++) {
		if (row > 0)
			*at++ = '\n';
		snapshot_row_text(snapshot, row, at);
		at += strlen(at);
	}
	return token_quote(text);
}

char *snapshot_format(const struct snapshot *snapshot)
{
	char bits[RASTER_HEX_BYTES], *line = NULL;

	bitmap_format(&snapshot->dots, snapshot->width, snapshot->height, bits);

	char *text = quote_text(snapshot);
	if (text && asprintf(&line,
			     "glass display %s module %s cells %dx%d dots %dx%d gaps %dx%d "
			     "light %s ink %06x paper %06x text %s bits %s",
			     snapshot->display, snapshot->module, snapshot->cols, snapshot->rows,
			     snapshot->width, snapshot->height, snapshot->gap_every_x,
			     snapshot->gap_every_y, snapshot->lit ? "on" : "off", snapshot->ink,
			     snapshot->paper, text, bits) < 0)
		line = NULL;
	free(text);
	return line;
}

static bool parse_pair(const char *word, int *a, int a_max, int *b, int b_max)
{
	const char *rest = number_size(word, a, b);

	return rest && !*rest && *a >= 0 && *a <= a_max && *b >= 0 && *b <= b_max;
}

static bool parse_text(struct snapshot *snapshot, const char *word)
{
	const uint8_t *at = (const uint8_t *)word;

	for (int row = 0; row < snapshot->rows; row++) {
		for (int col = 0; col < snapshot->cols; col++) {
			int32_t c;
			utf8proc_ssize_t size = utf8proc_iterate(at, -1, &c);

			/* Control characters are refused, since the text goes to a terminal. */
			if (size < 0 || utf8proc_category(c) == UTF8PROC_CATEGORY_CC)
				return false;
			snapshot->text[row][col] = (uint32_t)c;
			at += size;
		}
		if (*at++ != (row + 1 < snapshot->rows ? '\n' : '\0'))
			return false;
	}
	return true;
}

int snapshot_parse(struct snapshot *snapshot, const struct tokens *tokens)
{
	memset(snapshot, 0, sizeof(*snapshot));
	snprintf(snapshot->display, sizeof(snapshot->display), "%s",
		 tokens_field(tokens, "display"));
	snprintf(snapshot->module, sizeof(snapshot->module), "%s", tokens_field(tokens, "module"));
	text_strip_controls(snapshot->display);
	text_strip_controls(snapshot->module);
	snapshot->lit = strcmp(tokens_field(tokens, "light"), "on") == 0;
	snapshot->ink = strtoul(tokens_field(tokens, "ink"), NULL, 16) & 0xffffff;
	snapshot->paper = strtoul(tokens_field(tokens, "paper"), NULL, 16) & 0xffffff;

	bool valid = parse_pair(tokens_field(tokens, "cells"), &snapshot->cols, SNAPSHOT_COLS_MAX,
				&snapshot->rows, SNAPSHOT_ROWS_MAX) &&
		     parse_pair(tokens_field(tokens, "dots"), &snapshot->width, RASTER_WIDTH_MAX,
				&snapshot->height, RASTER_HEIGHT_MAX) &&
		     parse_pair(tokens_field(tokens, "gaps"), &snapshot->gap_every_x,
				RASTER_WIDTH_MAX, &snapshot->gap_every_y, RASTER_HEIGHT_MAX) &&
		     snapshot->rows > 0 && parse_text(snapshot, tokens_field(tokens, "text")) &&
		     bitmap_parse(&snapshot->dots, snapshot->width, snapshot->height,
				  tokens_field(tokens, "bits"));

	return valid ? 0 : -EINVAL;
}
