/* context.h: measure text and add items to the draw list; what all arrangements share. */
#ifndef LAYOUT_CONTEXT_H
#define LAYOUT_CONTEXT_H

#include "layout/draw_list.h"

/* The card that is being laid out, and the page of it that is wanted. */
struct layout_context {
	const struct card *card;
	const struct layout_target *target;
	struct draw_list *out;
	int page; /* from 0; taken modulo the number of pages */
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

/* Empties the draw list, so that another arrangement can be tried. */
void layout_restart(struct layout_context *layout);

/* Returns the gap to leave between two things on a line. */
int gap_width(const struct layout_context *layout, struct font font);
/* line_pitch() is the least distance between lines; count_lines() is how many fit into height. */
int line_pitch(const struct layout_context *layout, struct font font);
int count_lines(const struct layout_context *layout, struct font font, int height);
/* Spreads count lines evenly over the box, and returns the box of the line at index. */
struct box spread_line(const struct layout_context *layout, struct font font, struct box box,
		       int index, int count);

int text_width(const struct layout_context *layout, struct font font, struct text text);

/* These build text in the draw list's pool, so it lasts as long as the list. text_append() can
 * extend only an empty text, or the text that was built last. */
void text_append(struct layout_context *layout, struct text *text, uint32_t character);
struct text text_of_character(struct layout_context *layout, uint32_t character);
struct text text_join(struct layout_context *layout, struct text first, const char *between,
		      struct text second);

/* Adds an item and returns it. If the list is full, the new item replaces the last. */
struct draw_item *put_item(struct layout_context *layout, enum draw_kind kind, struct box box,
			   const struct card_row *row);
/* put_text() starts the text at x and returns its width; put_text_before() ends it at right. */
int put_text(struct layout_context *layout, struct font font, int x, int y, struct text text);
void put_text_before(struct layout_context *layout, struct font font, int right, int y,
		     struct text text);
/* Adds text that scrolls if it is wider than the line. Returns NULL if there is nothing to add. */
struct draw_item *put_line(struct layout_context *layout, struct font font, struct box line,
			   struct text text);

#endif
