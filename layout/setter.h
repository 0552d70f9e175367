/* setter.h: measure and place text; what the arrangements have in common. */
#ifndef LAYOUT_SETTER_H
#define LAYOUT_SETTER_H

#include "layout/pieces.h"

/* One attempt at one page. */
struct setter {
	const struct card *card;
	const struct medium *medium;
	struct pieces *out;
	int page; /* from 0; it goes round */
	bool alert;
};

static inline int min_int(int a, int b)
{
	return a < b ? a : b;
}

static inline int max_int(int a, int b)
{
	return a > b ? a : b;
}

static inline const struct face *face_of(const struct setter *setter, struct type type)
{
	return &setter->medium->faces[type.face];
}

static inline int advance_of(const struct setter *setter, struct type type, uint32_t character)
{
	return setter->medium->advance(setter->medium, type, character);
}

static inline bool is_among(uint32_t character, const char *ascii)
{
	return character > 0 && character < 0x80 && strchr(ascii, (int)character);
}

static inline struct text text_part(struct text text, size_t start, size_t end)
{
	return (struct text){ text.chars ? text.chars + start : NULL, end - start, false };
}

/* Forgets what an attempt has placed. */
void setter_restart(struct setter *setter);

/* Between two things on a line. */
int gap_width(const struct setter *setter, struct type type);
/* The least from one line of a table to the next, and how many lines fit into a height. */
int line_pitch(const struct setter *setter, struct type type);
int count_lines(const struct setter *setter, struct type type, int height);
/* Where one of so many lines lies when they are spread over a box. */
struct box spread_line(const struct setter *setter, struct type type, struct box box, int index,
		       int count);

int text_width(const struct setter *setter, struct type type, struct text text);

/* These give text that lasts as long as the pieces. */
void text_append(struct setter *setter, struct text *text, uint32_t character);
struct text text_of_character(struct setter *setter, uint32_t character);
struct text text_join(struct setter *setter, struct text first, const char *between,
		      struct text second);

struct piece *put_piece(struct setter *setter, enum piece_kind kind, struct box box,
			const struct card_row *row);
/* Returns the width. */
int put_text(struct setter *setter, struct type type, int x, int y, struct text text);
void put_text_before(struct setter *setter, struct type type, int right, int y, struct text text);
/* What is too long scrolls. Returns NULL if there is nothing to put. */
struct piece *put_line(struct setter *setter, struct type type, struct box line, struct text text);

#endif
