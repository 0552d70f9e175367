#include "layout/values.h"

#include "common/icon_names.h"

/* True for a character that a digit may replace: the point of 9.9K, padding, or a leading dash. */
static bool stands_for_digit(struct text text, size_t i)
{
	if (text.chars[i] == '.')
		return i + 2 < text.length && is_among(text.chars[i + 2], "BKMGTPE");
	while (i > 0 && text.chars[i] == ' ' && text.chars[i - 1] == ' ')
		i--;
	return is_among(text.chars[i], " -") &&
	       (i == 0 || text.chars[i - 1] == ' ' || icon_by_character(text.chars[i - 1]));
}

/* Returns the width of the widest text of the same form, since 9.9K may become 830M. */
static int widest_width(const struct layout_context *layout, struct font font, struct text text,
			size_t start, size_t end)
{
	int width = 0;

	for (size_t i = start; i < end; i++) {
		uint32_t character = text.chars[i];

		if (i > 0 && is_digit(text.chars[i - 1]) && is_among(character, "BKMGTPE"))
			character = 'M';
		else if (layout->target->dots && stands_for_digit(text, i))
			character = '0';
		width += advance_of(layout, font, character);
	}
	return width;
}

/* Returns how many whole digits a percentage or a temperature can be expected to reach, or 0. */
static int usual_digits(struct text text)
{
	const uint32_t *end = text.chars + text.length;

	if (end[-1] == '%')
		return 3;
	if (text.length > 2 && end[-2] == U'°')
		return end[-1] == 'F' ? 3 : 2;
	return end[-1] == U'°' ? 2 : 0;
}

/* Returns how many more digits the value has had before, or may get, going by its unit. */
static int missing_digits(const struct card_row *row, enum card_text which)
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

int value_room(const struct layout_context *layout, struct font font, const struct card_row *row,
	       enum card_text which)
{
	struct text text = row->texts[which];

	font.bold = layout->target->pixels ? font.bold : which == CARD_BIG;
	return widest_width(layout, font, text, 0, text.length) +
	       missing_digits(row, which) * digit_width(layout, font);
}

/* Returns the length of the leading number. Without one: all of the text on dots, 0 on cells. */
static size_t figure_length(const struct layout_context *layout, struct text text)
{
	size_t length = 0;
	bool has_digit = false;

	/* A point, comma or colon is part of the number only after a digit. */
	while (length < text.length &&
	       is_among(text.chars[length], length > 0 && is_digit(text.chars[length - 1])
						    ? "0123456789.,:+-"
						    : "0123456789+-"))
		has_digit = is_digit(text.chars[length++]) || has_digit;
	if (has_digit)
		return length;
	return layout->target->dots ? text.length : 0;
}

static struct font unit_font(const struct layout_context *layout, int size)
{
	if (layout->target->pixels)
		return (struct font){ max_int(size * 9 / 20, min_int(size, 10)), .bold = true };
	return (struct font){ layout->target->dots ? min_int(size, max_int(size - 2, 1)) : 0,
			      .bold = true };
}

/* Returns the gap before the unit. On cells it is -1 if the unit can use the last digit's gap. */
static int unit_offset(const struct layout_context *layout, int size, struct text number)
{
	bool gap = digits_are_spaced(layout->target, size) && number.chars && number.length > 0 &&
		   is_digit(number.chars[number.length - 1]);

	return layout->target->pixels ? 1 + size / 9 : layout->target->dots - gap;
}

int figure_width(const struct layout_context *layout, int size, struct text text)
{
	size_t length = figure_length(layout, text);

	if (length == 0 && size > 0)
		return 0;
	if (length == text.length && layout->target->pixels)
		return text_width(layout, (struct font){ size, .bold = true }, text);
	return text_width(layout, (struct font){ size, .bold = true }, text_part(text, 0, length)) +
	       text_width(layout, unit_font(layout, size), text_part(text, length, text.length)) +
	       unit_offset(layout, size, text_part(text, 0, length));
}

static int room_with(const struct layout_context *layout, int size, const struct card_row *row,
		     int figures)
{
	struct text text = row->texts[CARD_BIG];
	struct font font = { size, .bold = true };
	size_t length = figure_length(layout, text);

	if (length == 0 && size > 0)
		return 0;
	return widest_width(layout, font, text, 0, length) +
	       widest_width(layout, unit_font(layout, size), text, length, text.length) +
	       figures * digit_width(layout, font) +
	       unit_offset(layout, size, text_part(text, 0, length));
}

int figure_room(const struct layout_context *layout, int size, const struct card_row *row)
{
	return room_with(layout, size, row, missing_digits(row, CARD_BIG));
}

int figure_usual_room(const struct layout_context *layout, int size, const struct card_row *row)
{
	struct text text = row->texts[CARD_BIG];
	/* A percentage gets no room for 100%, even if it has been that high before. */
	bool percent = text.length > 0 && text.chars[text.length - 1] == '%';

	return room_with(layout, size, row,
			 max_int(percent ? 0 : (int)(row->widest[CARD_BIG] - text.length),
				 missing_digits(row, CARD_BIG) - 1));
}

void put_figure(struct layout_context *layout, int size, int x, int y, struct text text)
{
	struct font font = { size, .bold = true }, unit = unit_font(layout, size);
	size_t length = figure_length(layout, text);
	int offset = unit_offset(layout, size, text_part(text, 0, length)),
	    width = put_text(layout, font, x, y, text_part(text, 0, length));

	if (offset < 0)
		layout->out->items[layout->out->count - 1].box.width += offset;
	x += width + offset;
	if (length >= text.length || !text.chars || text.chars[length] != U'°' ||
	    layout->target->pixels)
		y += font_metrics(layout, font)->cap - font_metrics(layout, unit)->cap;
	put_text(layout, unit, x, y, text_part(text, length, text.length));
}
