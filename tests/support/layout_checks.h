/* layout_checks.h: what has to hold for every laid-out card. */
#ifndef TESTS_SUPPORT_LAYOUT_CHECKS_H
#define TESTS_SUPPORT_LAYOUT_CHECKS_H

#include "backends/font/proportional.h"
#include "layout/layout.h"
#include "tests/support/test.h"

/* The last three are rare. */
#define MEDIA_COUNT 12
#define COMMON_MEDIA 9

static inline struct layout_target medium_number(int number)
{
	const struct layout_target media[MEDIA_COUNT] = {
		target_of_cells(16, 2),	 target_of_cells(20, 2),  target_of_cells(20, 4),
		target_of_lcdd(16, 2),	 target_of_lcdd(20, 4),	  target_of_dots(144, 32),
		target_of_dots(192, 65), target_of_dots(126, 63), target_of_dots(126, 32),
		target_of_cells(40, 4),	 target_of_cells(16, 1),  target_of_cells(8, 2),
	};

	return media[number];
}

static inline void add_parsed_row(struct card *card, const char *options, bool heading)
{
	struct card_row *row = heading ? &card->heading : calloc(1, sizeof(*row));
	char *line = strdup(options);
	struct tokens tokens;

	require(row && line && tokens_split(&tokens, line) == 0);
	require(!(heading ? card_heading_parse : card_row_parse)(row, tokens.count, tokens.word));
	if (!heading)
		card->rows[card->count++] = row;
	free(line);
}

static inline void free_card(struct card *card)
{
	card_row_free(&card->heading);
	while (card->count > 0) {
		card_row_free(card->rows[--card->count]);
		free(card->rows[card->count]);
	}
}

static inline bool boxes_meet(struct box a, struct box b)
{
	return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
	       b.y < a.y + a.height;
}

static inline bool box_is_within(struct box inner, struct box outer)
{
	return box_area(box_join(inner, outer)) == box_area(outer);
}

/* Appends the page's characters, less blanks. An item may lie on a panel, if it lies wholly on it.
 */
static inline void check_page(const struct draw_list *list, const struct layout_target *target,
			      uint32_t **seen, const char *what)
{
	if (list->count == DRAW_ITEMS_MAX || list->pool_used == ARRAY_SIZE(list->pool))
		stop_test("the draw list is full on %dx%d: %s", target->width, target->height,
			  what);
	for (const struct draw_item *item = list->items; item < list->items + list->count; item++) {
		struct box box = item->box;

		if (box.x < 0 || box.y < 0 || box.width < 0 || box.x + box.width > target->width ||
		    box.y + box.height > target->height)
			stop_test("a piece is off %dx%d: %s", target->width, target->height, what);
		for (const struct draw_item *other = list->items; other < item; other++) {
			if (boxes_meet(box, other->box) &&
			    !(other->kind == DRAW_PANEL && box_is_within(box, other->box)))
				stop_test("items of kinds %d and %d meet at %d,%d on %dx%d: %s",
					  other->kind, item->kind, box.x, box.y, target->width,
					  target->height, what);
		}
		for (size_t i = 0; i < item->text.length; i++) {
			if (item->text.chars[i] != ' ')
				*(*seen)++ = item->text.chars[i];
		}
	}
}

/* What is too wide for a line may have a heading between its parts. */
static inline bool was_seen(const uint32_t *seen, const uint32_t *end, struct text text,
			    const struct layout_target *target)
{
	int width = 0, size = target->pixels ? target->width / 8 : target->usual_size;

	for (size_t i = 0; i < text.length; i++)
		width += target->advance(target, (struct font){ size, .bold = false },
					 text.chars[i]);
	for (; seen <= end && text.chars; seen++) {
		size_t i = 0;

		for (const uint32_t *at = seen; i < text.length; i++) {
			while (text.chars[i] != ' ' && width > target->width && at < end &&
			       *at != text.chars[i])
				at++;
			if (text.chars[i] != ' ' && (at == end || *at++ != text.chars[i]))
				break;
		}
		if (i == text.length)
			return true;
	}
	return false;
}

/* Nothing is off the glass or on top of something else, and every figure that is not optional is
 * there whole.  */
static inline void check_card(const struct card *card, const struct layout_target *target,
			      bool alert, const char *what)
{
	static uint32_t seen[1 << 18];
	static struct draw_list list;
	uint32_t *end = seen;
	int page = 0;

	do {
		card_lay_out(&list, card, target, alert, page);
		check_page(&list, target, &end, what);
	} while (++page < list.pages);
	for (int i = 0; i < card->count; i++) {
		const struct text *texts = card->rows[i]->texts;

		for (int which = CARD_VALUE; which <= CARD_BIG; which += CARD_BIG - CARD_VALUE) {
			if (!card->rows[i]->optional && texts[which].length > 0 &&
			    !was_seen(seen, end, texts[which], target) &&
			    !was_seen(seen, end, texts[CARD_BRIEF], target))
				stop_test("row %d is cut on %dx%d: %s", i, target->width,
					  target->height, what);
		}
		for (int cell = 0; cell < card->rows[i]->cell_count && !card->rows[i]->optional;
		     cell++) {
			struct text text = card->rows[i]->cells[cell].text;

			if (text.length > 0 && !was_seen(seen, end, text, target))
				stop_test("cell %d of row %d is cut on %dx%d: %s", cell, i,
					  target->width, target->height, what);
		}
	}
}

#endif
