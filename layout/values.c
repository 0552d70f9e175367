#include "layout/values.h"

#include "common/icon_names.h"

/* The point of 9.9K, the blanks before a short figure, and the dash for an unknown one. */
static bool stands_for_digit(struct text text, size_t i)
{
	if (text.chars[i] == '.')
		return i + 2 < text.length && is_among(text.chars[i + 2], "BKMGTPE");
	while (i > 0 && text.chars[i] == ' ' && text.chars[i - 1] == ' ')
		i--;
	return is_among(text.chars[i], " -") &&
	       (i == 0 || text.chars[i - 1] == ' ' || icon_by_character(text.chars[i - 1]));
}

/* The width of the widest text of the same kind: 9.9K may become 830M. */
static int widest_width(const struct setter *setter, struct type type, struct text text,
			size_t start, size_t end)
{
	int width = 0;

	for (size_t i = start; i < end; i++) {
		uint32_t character = text.chars[i];

		if (i > 0 && is_digit(text.chars[i - 1]) && is_among(character, "BKMGTPE"))
			character = 'M';
		else if (setter->medium->dots && stands_for_digit(text, i))
			character = '0';
		width += advance_of(setter, type, character);
	}
	return width;
}

/* So many digits come before the point of a percentage or a temperature sooner or later. */
static int usual_digits(struct text text)
{
	const uint32_t *end = text.chars + text.length;

	if (end[-1] == '%')
		return 3;
	if (text.length > 2 && end[-2] == U'°')
		return end[-1] == 'F' ? 3 : 2;
	return end[-1] == U'°' ? 2 : 0;
}

/* How many more figures it has had, or by its unit may get. */
static int missing_figures(const struct card_row *row, enum card_text which)
{
	struct text text = row->texts[which];
	int whole = 0;

	if (text.length == 0)
		return 0;
	while ((size_t)whole < text.length && is_among(text.chars[whole], "0123456789+-"))
		whole++;

	/* 100% has no fraction. */
	if (text.chars[text.length - 1] == '%')
		whole = (int)text.length - 1;
	return max_int(max_int((int)(row->widest[which] - text.length),
			       whole ? usual_digits(text) - whole : 0),
		       0);
}

int value_room(const struct setter *setter, struct type type, const struct card_row *row,
	       enum card_text which)
{
	struct text text = row->texts[which];

	type.bold = which == CARD_BIG;
	return widest_width(setter, type, text, 0, text.length) +
	       missing_figures(row, which) * advance_of(setter, type, '0');
}

/* How much of it is the number; all of it if it does not start with one. */
static size_t figure_length(const struct setter *setter, struct text text)
{
	size_t length = 0;
	bool has_digit = false;

	/* A mark belongs to it only after a digit. */
	while (length < text.length &&
	       is_among(text.chars[length], length > 0 && is_digit(text.chars[length - 1])
						    ? "0123456789.,:+-"
						    : "0123456789+-"))
		has_digit = is_digit(text.chars[length++]) || has_digit;
	if (has_digit)
		return length;
	return setter->medium->dots ? text.length : 0;
}

static struct type unit_type(const struct setter *setter, int face)
{
	return (struct type){ setter->medium->dots ? min_int(face, max_int(face - 2, 1)) : 0,
			      .bold = true };
}

/* From the end of the number to its unit, which on cells moves into the last digit's gap. */
static int unit_offset(const struct setter *setter, int face, struct text number)
{
	bool gap = setter->medium->spaced_digits && face > 0 && number.chars && number.length > 0 &&
		   is_digit(number.chars[number.length - 1]);

	return setter->medium->dots - gap;
}

int figure_width(const struct setter *setter, int face, struct text text)
{
	size_t length = figure_length(setter, text);

	if (length == 0 && face > 0)
		return 0;
	return text_width(setter, (struct type){ face, .bold = true }, text_part(text, 0, length)) +
	       text_width(setter, unit_type(setter, face), text_part(text, length, text.length)) +
	       unit_offset(setter, face, text_part(text, 0, length));
}

static int room_with(const struct setter *setter, int face, const struct card_row *row, int figures)
{
	struct text text = row->texts[CARD_BIG];
	struct type type = { face, .bold = true };
	size_t length = figure_length(setter, text);

	if (length == 0 && face > 0)
		return 0;
	return widest_width(setter, type, text, 0, length) +
	       widest_width(setter, unit_type(setter, face), text, length, text.length) +
	       figures * advance_of(setter, type, '0') +
	       unit_offset(setter, face, text_part(text, 0, length));
}

int figure_room(const struct setter *setter, int face, const struct card_row *row)
{
	return room_with(setter, face, row, missing_figures(row, CARD_BIG));
}

int figure_usual_room(const struct setter *setter, int face, const struct card_row *row)
{
	struct text text = row->texts[CARD_BIG];
	/* 100% stays unusual, although it has been there. */
	bool percent = text.length > 0 && text.chars[text.length - 1] == '%';

	return room_with(setter, face, row,
			 max_int(percent ? 0 : (int)(row->widest[CARD_BIG] - text.length),
				 missing_figures(row, CARD_BIG) - 1));
}

void put_figure(struct setter *setter, int face, int x, int y, struct text text)
{
	struct type type = { face, .bold = true }, unit = unit_type(setter, face);
	size_t length = figure_length(setter, text);
	int offset = unit_offset(setter, face, text_part(text, 0, length)),
	    width = put_text(setter, type, x, y, text_part(text, 0, length));

	if (offset < 0)
		setter->out->list[setter->out->count - 1].box.width += offset;
	x += width + offset;
	if (length >= text.length || !text.chars || text.chars[length] != U'°')
		y += face_of(setter, type)->cap - face_of(setter, unit)->cap;
	put_text(setter, unit, x, y, text_part(text, length, text.length));
}
