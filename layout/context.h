/* context.h: measure and place text; what the arrangements have in common. */
#ifndef LAYOUT_CONTEXT_H
#define LAYOUT_CONTEXT_H

#include "layout/draw_list.h"

/* One attempt at one page. */
struct layout_context {
	const struct card *card;
	const struct layout_target *target;
	struct draw_list *out;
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

static inline const struct font_size *font_metrics(const struct layout_context *layout,
						   struct font font)
{
	return &layout->target->sizes[font.size];
}

static inline int advance_of(const struct layout_context *layout, struct font font,
			     uint32_t character)
{
	return layout->target->advance(layout->target, font, character);
}

static inline int digit_width(const struct layout_context *layout, struct font font)
{
	return advance_of(layout, font, '0');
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
void layout_restart(struct layout_context *layout);

/* Between two things on a line. */
int gap_width(const struct layout_context *layout, struct font font);
/* The least from one line of a table to the next, and how many lines fit into a height. */
int line_pitch(const struct layout_context *layout, struct font font);
int count_lines(const struct layout_context *layout, struct font font, int height);
/* Where one of so many lines lies when they are spread over a box. */
struct box spread_line(const struct layout_context *layout, struct font font, struct box box,
		       int index, int count);

int text_width(const struct layout_context *layout, struct font font, struct text text);

/* These give text that lasts as long as the draw list. */
void text_append(struct layout_context *layout, struct text *text, uint32_t character);
struct text text_of_character(struct layout_context *layout, uint32_t character);
struct text text_join(struct layout_context *layout, struct text first, const char *between,
		      struct text second);

struct draw_item *put_item(struct layout_context *layout, enum draw_kind kind, struct box box,
			   const struct card_row *row);
/* Returns the width. */
int put_text(struct layout_context *layout, struct font font, int x, int y, struct text text);
void put_text_before(struct layout_context *layout, struct font font, int right, int y,
		     struct text text);
/* What is too long scrolls. Returns NULL if there is nothing to put. */
struct draw_item *put_line(struct layout_context *layout, struct font font, struct box line,
			   struct text text);

#endif
