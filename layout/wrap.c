#include "layout/wrap.h"

#include "common/icon_names.h"

#define UNIT_CHARS_MAX 3

/* Returns how many characters from the text's start fit into the width. */
static size_t count_fitting(const struct layout_context *layout, struct font font, struct text text,
			    int width)
{
	size_t count = 0;

	while (count < text.length && (width -= advance_of(layout, font, text.chars[count])) >= 0)
		count++;
	return count;
}

/* Returns the part that tells disk1 from disk2, pool-a from pool-b, or vm-1-disk from vm-2-disk. */
static struct text ending_of(struct text text)
{
	size_t end = text.length, start;

	if (end > 1 && is_among(text.chars[end - 2], " -_"))
		return text_part(text, end - 1, end);
	while (end > 0 && !is_digit(text.chars[end - 1]))
		end--;
	for (start = end; start > 0 && is_digit(text.chars[start - 1]);)
		start--;
	return text_part(text, start, start > 0 ? end : 0);
}

struct text text_shorten(struct layout_context *layout, struct font font, struct text text,
			 int width)
{
	size_t start = text.length, end = text.length;
	int mark = advance_of(layout, font, U'…');

	if (!text.chars || count_fitting(layout, font, text, width) == text.length)
		return text;
	while (start > 0 && (text.chars[start - 1] != '/' || start == text.length))
		start--;

	/* A path keeps its end. */
	size_t kept = count_fitting_end(layout->target, font, text, width - mark);
	if (start > 0 && kept >= end - start + 3)
		return text_join(layout, text_of_character(layout, U'…'), "",
				 text_part(text, end - kept, end));
	text = text_part(text, start, end);
	if (count_fitting(layout, font, text, width) == text.length)
		return text;

	struct text ending = ending_of(text), shortened = { 0 };
	if (text_width(layout, font, ending) + mark + advance_of(layout, font, text.chars[0]) >
		    width ||
	    (ending.length > 3 && 2 * text_width(layout, font, ending) > width))
		ending.length = 0;

	/* An ending that already shows within the kept start is not repeated. */
	bool marked = (layout->target->dots || width > 4 || ending.length > 0) && width >= mark;
	if (ending.chars + ending.length <=
	    text.chars + count_fitting(layout, font, text, width - marked * mark))
		ending.length = 0;

	size_t head = count_fitting(layout, font, text,
				    width - text_width(layout, font, ending) - marked * mark);
	while (head > 0 && (is_among(text.chars[head - 1], " -_.:") ||
			    (is_digit(text.chars[head - 1]) && is_digit(text.chars[head]))))
		head--;
	/* The room that is left by a cut before a long number goes to the number's last digits. */
	if (ending.length == 0 && marked && is_digit(text.chars[text.length - 1])) {
		int room = width - mark - text_width(layout, font, text_part(text, 0, head));
		size_t tail = count_fitting_end(layout->target, font, text, room);

		if (tail >= 3 || head == 0)
			ending = text_part(text, text.length - tail, text.length);
	}
	for (size_t i = 0; i < head; i++)
		text_append(layout, &shortened, text.chars[i]);
	if (marked)
		text_append(layout, &shortened, U'…');
	for (size_t i = 0; i < ending.length; i++)
		text_append(layout, &shortened, ending.chars[i]);
	return shortened;
}

static size_t count_common(struct text a, struct text b)
{
	size_t count = 0;

	while (count < a.length && count < b.length && a.chars[count] == b.chars[count])
		count++;
	return count;
}

static bool is_same(struct text a, struct text b)
{
	return a.length == b.length && count_common(a, b) == a.length;
}

struct text label_shorten(struct layout_context *layout, struct font font, struct text label,
			  int width)
{
	struct text shortened = text_shorten(layout, font, label, width);
	size_t common = 0, used = layout->out->pool_used;

	for (int i = 0; i < layout->card->count && shortened.length < label.length; i++) {
		struct text other = layout->card->rows[i]->texts[CARD_LABEL];

		if (!is_same(other, label) &&
		    is_same(text_shorten(layout, font, other, width), shortened))
			common =
				(size_t)max64((int64_t)common, (int64_t)count_common(label, other));
		layout->out->pool_used = used;
	}
	if (common < 2)
		return shortened;

	struct text head = text_join(layout, text_part(label, 0, 1), "",
				     text_of_character(layout, U'…')),
		    rest = text_part(label, common - (common == label.length), label.length);
	rest.length = count_fitting(layout, font, rest, width - text_width(layout, font, head));
	return rest.length > 0 ? text_join(layout, head, "", rest) : shortened;
}

/* Chinese and Japanese have no blanks, and break between any two characters. */
static bool may_break_before(const uint32_t *character)
{
	return character[0] == ' ' || character[-1] == ' ' || text_is_wide(character[0]) ||
	       text_is_wide(character[-1]);
}

/* In "✓ web ✗ db" an icon belongs to the word after it. */
static bool follows_icon(struct text text, size_t at)
{
	size_t next = at + (text.chars[at] == ' ');

	while (at > 0 && text.chars[at - 1] == ' ')
		at--;
	return at > 0 && icon_by_character(text.chars[at - 1]) &&
	       (at == 1 || text.chars[at - 2] == ' ') && next < text.length &&
	       !icon_by_character(text.chars[next]);
}

/* In "12.5 kWh" or "3 %" a short word after a number is its unit. Returns where it ends, or 0. */
static size_t unit_end(struct text text, size_t at)
{
	size_t start = at + (text.chars[at] == ' '), end = start;

	while (end < text.length && end - start <= UNIT_CHARS_MAX &&
	       !is_among(text.chars[end], " \n,.;"))
		end++;
	return start > 1 && text.chars[start - 1] == ' ' && is_digit(text.chars[start - 2]) &&
			       end > start && end - start <= UNIT_CHARS_MAX &&
			       !is_digit(text.chars[start])
		       ? end
		       : 0;
}

static size_t last_break(struct text text, size_t end)
{
	while (end > 0 && (!may_break_before(&text.chars[end]) || follows_icon(text, end)))
		end--;
	return end;
}

/* Returns the last place up to end where a line may break, or 0. A number moves to the next line
 * with its unit, if that line can hold both. */
static size_t find_break(const struct layout_context *layout, struct font font, int width,
			 struct text text, size_t end)
{
	size_t at = last_break(text, end), unit = at > 1 ? unit_end(text, at) : 0;
	size_t number = unit ? last_break(text, at - 1 - (text.chars[at] != ' ')) : 0;

	return number > 0 && text_width(layout, font, text_part(text, number, unit)) <= width
		       ? number
		       : at;
}

/* Returns where to split a word: after a slash or the like if possible, and else preferably not
 * inside a number. */
static size_t split_word(struct text text, size_t end)
{
	for (size_t at = end; at > end / 2; at--) {
		if (is_among(text.chars[at - 1], "/:-_") ||
		    (text.chars[at - 1] == '.' && !is_digit(text.chars[at])))
			return at;
	}
	for (size_t at = end; at > (text.chars[0] == ' '); at--) {
		if (!is_digit(text.chars[at - 1]) || !is_digit(text.chars[at]))
			return at;
	}
	return end;
}

/* True if the word at this break fits no line, so that it may as well start on this one. */
static bool is_overlong(const struct layout_context *layout, struct font font, int width,
			struct text text, size_t at)
{
	for (at += text.chars[at] == ' '; at < text.length && !is_among(text.chars[at], " \n") &&
					  !text_is_wide(text.chars[at]) && width >= 0;
	     at++)
		width -= advance_of(layout, font, text.chars[at]);
	return width < 0;
}

bool wrap_line(const struct layout_context *layout, struct font font, int width, struct text *rest,
	       struct text *line, enum split *worst)
{
	const uint32_t *chars = rest->chars;
	size_t end = 0;
	int room = width;

	if (rest->length == 0)
		return false;
	while (end < rest->length && chars[end] != '\n' &&
	       ((room -= advance_of(layout, font, chars[end])) >= 0 || end == 0))
		end++;
	if (end < rest->length && chars[end] != '\n') {
		size_t at = find_break(layout, font, width, *rest, end);

		bool splits =
			at == 0 || (end > at + 3 && is_overlong(layout, font, width, *rest, at));
		end = splits ? at + split_word(text_part(*rest, at, rest->length), end - at) : at;
		if (splits && *worst != SPLIT_ANYWHERE)
			*worst = is_among(chars[end - 1], "/:-_.") ? SPLIT_AT_MARK : SPLIT_ANYWHERE;
	}

	size_t next = end;
	while (next < rest->length && chars[next] == ' ')
		next++;
	next += next < rest->length && chars[next] == '\n';
	while (end > 0 && chars[end - 1] == ' ')
		end--;
	*line = text_part(*rest, 0, end);
	*rest = text_part(*rest, next, rest->length);
	return true;
}
