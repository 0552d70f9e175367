#include "protocol/widget_spec.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>

#include "common/number.h"
#include "common/util.h"
#include "protocol/card_spec.h"
#include "protocol/token.h"

enum field {
	END,
	X,
	Y,
	RIGHT,
	BOTTOM,
	FRAME_WIDTH,
	FRAME_HEIGHT,
	BAR_WIDTH,
	VALUE,
	DIGIT,
	SPEED,
	DIRECTION,
	ICON,
	TEXT,
	LABEL,
	LOW,
	HIGH,
	GLYPH_ROW,
	BITS,
	ALIGN,
	LINES,
	OVERFLOW,
};

#define FIELDS_MAX 10
#define FOUR_GLYPH_ROWS GLYPH_ROW, GLYPH_ROW, GLYPH_ROW, GLYPH_ROW

static const struct syntax {
	const char *name;
	enum field fields[FIELDS_MAX];
	int optional; /* how many of the last fields may be left out */
	const char *directions;
} syntaxes[] = {
	[WIDGET_STRING] = { "string", { X, Y, TEXT }, 0, NULL },
	[WIDGET_TITLE] = { "title", { TEXT }, 0, NULL },
	[WIDGET_HBAR] = { "hbar", { X, Y, VALUE }, 0, NULL },
	[WIDGET_VBAR] = { "vbar", { X, Y, VALUE }, 0, NULL },
	[WIDGET_PBAR] = { "pbar", { X, Y, BAR_WIDTH, VALUE, TEXT, LABEL }, 2, NULL },
	[WIDGET_ICON] = { "icon", { X, Y, ICON }, 0, NULL },
	[WIDGET_SCROLLER] = { "scroller",
			      { X, Y, RIGHT, BOTTOM, DIRECTION, SPEED, TEXT },
			      0,
			      "hvm" },
	[WIDGET_FRAME] = { "frame",
			   { X, Y, RIGHT, BOTTOM, FRAME_WIDTH, FRAME_HEIGHT, DIRECTION, SPEED },
			   0,
			   "hv" },
	[WIDGET_NUM] = { "num", { X, DIGIT }, 0, NULL },
	[WIDGET_GRAPH] = { "graph", { X, Y, RIGHT, BOTTOM, LOW, HIGH }, 2, NULL },
	[WIDGET_GLYPH] = { "glyph", { X, Y, FOUR_GLYPH_ROWS, FOUR_GLYPH_ROWS }, 0, NULL },
	[WIDGET_IMAGE] = { "image", { X, Y, FRAME_WIDTH, FRAME_HEIGHT, BITS }, 0, NULL },
	[WIDGET_TEXT] = { "text", { X, Y, RIGHT, BOTTOM, ALIGN, LINES, OVERFLOW, SPEED }, 2, NULL },
};

static const struct {
	const char *name;
	const char32_t *chars;
} icons[] = {
	{ "BLOCK_FILLED", U"█" },
	{ "HEART_OPEN", U"♡" },
	{ "HEART_FILLED", U"♥" },
	{ "ARROW_UP", U"↑" },
	{ "ARROW_DOWN", U"↓" },
	{ "ARROW_LEFT", U"←" },
	{ "ARROW_RIGHT", U"→" },
	{ "CHECKBOX_OFF", U"☐" },
	{ "CHECKBOX_ON", U"☑" },
	{ "CHECKBOX_GRAY", U"▣" },
	{ "SELECTOR_AT_LEFT", U"▶" },
	{ "SELECTOR_AT_RIGHT", U"◀" },
	{ "ELLIPSIS", U"…" },
	{ "STOP", U"■ " },
	{ "PAUSE", U"⏸ " },
	{ "PLAY", U"▶ " },
	{ "PLAYR", U"◀ " },
	{ "FF", U"▶▶" },
	{ "FR", U"◀◀" },
	{ "NEXT", U"▶|" },
	{ "PREV", U"|◀" },
	{ "REC", U"● " },
};

const char32_t *widget_icon_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(icons); i++) {
		if (strcasecmp(name, icons[i].name) == 0)
			return icons[i].chars;
	}
	return NULL;
}

bool widget_type_parse(const char *word, enum widget_type *type)
{
	for (size_t i = 0; i < ARRAY_SIZE(syntaxes); i++) {
		if (strcmp(word, syntaxes[i].name) == 0) {
			*type = (enum widget_type)i;
			return true;
		}
	}
	return false;
}

static const char *parse_coordinate(const char *word, int32_t *value)
{
	return number_coordinate(word, value) ? NULL : "Invalid coordinates";
}

static const char *parse_text(const char *word, struct text *text, struct decoding decoding)
{
	return text_decode(text, word, decoding) < 0 ? "Out of memory" : NULL;
}

static const char *parse_glyph_row(const char *word, uint64_t *glyph)
{
	int64_t row;

	if (number_strict(word, &row) < 0 || row < 0 || row > 0x1f)
		return "Invalid glyph row: use 0 to 31";
	*glyph = *glyph << 5 | (uint64_t)row;
	return NULL;
}

static const char *parse_bits(const char *word, struct widget_spec *spec)
{
	if (spec->width < 1 || spec->width > BITMAP_WIDTH_MAX || spec->height < 1 ||
	    spec->height > BITMAP_HEIGHT_MAX)
		return "Invalid image size: the limit is " STRING_OF(
			BITMAP_WIDTH_MAX) "x" STRING_OF(BITMAP_HEIGHT_MAX);
	spec->image = malloc(sizeof(*spec->image));
	if (!spec->image)
		return "Out of memory";
	if (!bitmap_parse(spec->image, spec->width, spec->height, word))
		return "Invalid image data: use hexadecimal, with each row in whole bytes";
	return NULL;
}

static const char *parse_align(const char *word, enum align *align)
{
	static const char *const names[] = {
		[ALIGN_LEFT] = "left", [ALIGN_CENTRE] = "centre", [ALIGN_RIGHT] = "right"
	};
	int found = strcmp(word, "center") == 0 ? ALIGN_CENTRE
						: token_find(word, names, ARRAY_SIZE(names));

	*align = (enum align)found;
	return found < 0 ? "Invalid alignment: use left, centre or right" : NULL;
}

static const char *parse_overflow(const char *word, enum overflow *overflow)
{
	static const char *const names[] = {
		[OVERFLOW_AUTO] = "auto", [OVERFLOW_SCROLL] = "scroll", [OVERFLOW_PAGE] = "page"
	};
	int found = token_find(word, names, ARRAY_SIZE(names));

	*overflow = (enum overflow)found;
	return found < 0 ? "Invalid overflow: use auto, scroll or page" : NULL;
}

static const char *parse_field(struct widget_spec *spec, const struct syntax *syntax,
			       enum field field, const char *word, struct decoding decoding)
{
	switch (field) {
	case X:
		return parse_coordinate(word, &spec->x);
	case Y:
		return parse_coordinate(word, &spec->y);
	case RIGHT:
		return parse_coordinate(word, &spec->right);
	case BOTTOM:
		return parse_coordinate(word, &spec->bottom);
	case FRAME_WIDTH:
		return parse_coordinate(word, &spec->width);
	case FRAME_HEIGHT:
		return parse_coordinate(word, &spec->height);
	case BAR_WIDTH:
		spec->width = number_loose(word);
		return NULL;
	case VALUE:
		spec->value = number_loose(word);
		return NULL;
	case DIGIT:
		return number_coordinate(word, &spec->value) ? NULL : "Invalid number";
	case SPEED:
		spec->speed = number_loose(word);
		return NULL;
	case DIRECTION:
		spec->direction = word[0];
		return word[0] && strchr(syntax->directions, word[0]) ? NULL : "Invalid direction";
	case ICON:
		spec->icon = widget_icon_find(word);
		return spec->icon ? NULL : "Invalid icon name";
	case TEXT:
		return parse_text(word, &spec->text, decoding);
	case LABEL:
		return parse_text(word, &spec->label, decoding);
	case LINES:
		decoding.keep_lines = true;
		return parse_text(word, &spec->text, decoding);
	case LOW:
		return card_bound_parse(word, &spec->low);
	case HIGH:
		return card_bound_parse(word, &spec->high);
	case GLYPH_ROW:
		return parse_glyph_row(word, &spec->glyph);
	case BITS:
		return parse_bits(word, spec);
	case ALIGN:
		return parse_align(word, &spec->align);
	case OVERFLOW:
		return parse_overflow(word, &spec->overflow);
	case END:
		break;
	}
	return NULL;
}

const char *widget_spec_parse(struct widget_spec *spec, enum widget_type type, int argc,
			      char *const *argv, struct decoding decoding)
{
	const struct syntax *syntax = &syntaxes[type];
	const char *error = NULL;
	int count = 0;

	*spec = (struct widget_spec){ .low = NAN, .high = NAN };
	while (count < FIELDS_MAX && syntax->fields[count] != END)
		count++;
	if (argc > count || argc < count - syntax->optional)
		return "Wrong number of arguments";

	for (int i = 0; i < argc && !error; i++)
		error = parse_field(spec, syntax, syntax->fields[i], argv[i], decoding);
	if (!error && type == WIDGET_PBAR && !spec->text.chars) {
		spec->brackets = true;
		error = parse_text("[", &spec->text, decoding);
		if (!error)
			error = parse_text("]", &spec->label, decoding);
	}
	if (!error && spec->low >= spec->high)
		error = "Invalid range: the first number must be the lower";
	if (error)
		widget_spec_free(spec);
	return error;
}

void widget_spec_free(struct widget_spec *spec)
{
	text_free(&spec->text);
	text_free(&spec->label);
	free(spec->image);
	spec->image = NULL;
}
