#include "protocol/widget_spec.h"

#include <string.h>

#include "protocol/icon.h"
#include "protocol/number.h"
#include "protocol/util.h"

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
};

#define FIELDS_MAX 8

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
};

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

static const char *parse_text(const char *word, struct text *text, enum text_encoding encoding)
{
	return text_decode(text, word, encoding) == 0 ? NULL : "Out of memory";
}

static const char *parse_field(struct widget_spec *spec, const struct syntax *syntax,
			       enum field field, const char *word, enum text_encoding encoding)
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
		spec->icon = icon_find(word);
		return spec->icon ? NULL : "Invalid icon name";
	case TEXT:
		return parse_text(word, &spec->text, encoding);
	case LABEL:
		return parse_text(word, &spec->label, encoding);
	case END:
		break;
	}
	return NULL;
}

const char *widget_spec_parse(struct widget_spec *spec, enum widget_type type, int argc,
			      char *const *argv, enum text_encoding encoding)
{
	const struct syntax *syntax = &syntaxes[type];
	const char *error = NULL;
	int count = 0;

	*spec = (struct widget_spec){ 0 };
	while (count < FIELDS_MAX && syntax->fields[count] != END)
		count++;
	if (argc > count || argc < count - syntax->optional)
		return "Wrong number of arguments";

	for (int i = 0; i < argc && !error; i++)
		error = parse_field(spec, syntax, syntax->fields[i], argv[i], encoding);
	if (!error && type == WIDGET_PBAR && !spec->text.chars) {
		error = parse_text("[", &spec->text, encoding);
		if (!error)
			error = parse_text("]", &spec->label, encoding);
	}
	if (error)
		widget_spec_free(spec);
	return error;
}

void widget_spec_free(struct widget_spec *spec)
{
	text_free(&spec->text);
	text_free(&spec->label);
}

size_t widget_spec_bytes(const struct widget_spec *spec)
{
	return (spec->text.length + spec->label.length) * sizeof(uint32_t);
}
