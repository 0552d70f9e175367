#include "layout/setter.h"

void setter_restart(struct setter *setter)
{
	setter->out->count = 0;
	setter->out->pages = 1;
	setter->out->pool_used = 0;
}

int gap_width(const struct setter *setter, struct type type)
{
	return setter->medium->dots ? max_int(face_of(setter, type)->cap * 2 / 5, 3) : 1;
}

int line_pitch(const struct setter *setter, struct type type)
{
	const struct face *face = face_of(setter, type);

	return face->cap + face->descent + (face->leading > 0);
}

int count_lines(const struct setter *setter, struct type type, int height)
{
	return max_int(height + (face_of(setter, type)->leading > 0), 0) / line_pitch(setter, type);
}

struct box spread_line(const struct setter *setter, struct type type, struct box box, int index,
		       int count)
{
	const struct face *face = face_of(setter, type);
	int spare = max_int(box.height - count * (face->cap + face->descent), 0);

	/* Descenders are few, so the capitals are what has to look centred. */
	if (setter->medium->dots)
		box.y += min_int(spare * (2 * index + 1) / (2 * count) +
					 face->descent / 2 * (spare > count),
				 spare);
	box.y += index * (face->cap + face->descent);
	box.height = face->cap;
	return box;
}

int text_width(const struct setter *setter, struct type type, struct text text)
{
	int width = 0;

	for (size_t i = 0; i < text.length; i++)
		width += advance_of(setter, type, text.chars[i]);
	return width;
}

void text_append(struct setter *setter, struct text *text, uint32_t character)
{
	struct pieces *out = setter->out;

	if (!text->chars)
		text->chars = out->pool + out->pool_used;
	if (out->pool_used < ARRAY_SIZE(out->pool)) {
		out->pool[out->pool_used++] = character;
		text->length++;
	}
}

struct text text_of_character(struct setter *setter, uint32_t character)
{
	struct text text = { 0 };

	text_append(setter, &text, character);
	return text;
}

struct text text_join(struct setter *setter, struct text first, const char *between,
		      struct text second)
{
	struct text text = { 0 };

	if (first.length == 0 || second.length == 0)
		return first.length ? first : second;
	for (size_t i = 0; i < first.length; i++)
		text_append(setter, &text, first.chars[i]);
	for (; *between; between++)
		text_append(setter, &text, (uint8_t)*between);
	for (size_t i = 0; i < second.length; i++)
		text_append(setter, &text, second.chars[i]);
	return text;
}

struct piece *put_piece(struct setter *setter, enum piece_kind kind, struct box box,
			const struct card_row *row)
{
	struct pieces *out = setter->out;

	out->count += out->count < PIECES_MAX;
	out->list[out->count - 1] = (struct piece){ kind, box, .row = row };
	return &out->list[out->count - 1];
}

struct piece *put_line(struct setter *setter, struct type type, struct box line, struct text text)
{
	int width = text_width(setter, type, text);

	if (text.length == 0 || line.width <= 0)
		return NULL;

	struct piece *piece = put_piece(setter, PIECE_TEXT,
					(struct box){ line.x, line.y, min_int(width, line.width),
						      face_of(setter, type)->cap },
					NULL);
	piece->type = type;
	piece->text = text;
	piece->scrolls = width > line.width;
	return piece;
}

int put_text(struct setter *setter, struct type type, int x, int y, struct text text)
{
	int width = text_width(setter, type, text);

	put_line(setter, type, (struct box){ x, y, width, 0 }, text);
	return width;
}

void put_text_before(struct setter *setter, struct type type, int right, int y, struct text text)
{
	put_text(setter, type, right - text_width(setter, type, text), y, text);
}
