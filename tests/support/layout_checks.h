/* layout_checks.h: what has to hold for every laid-out card. */
#ifndef TESTS_SUPPORT_LAYOUT_CHECKS_H
#define TESTS_SUPPORT_LAYOUT_CHECKS_H

#include "backends/font/letter.h"
#include "layout/layout.h"
#include "tests/support/test.h"

/* The last three are rare. */
#define MEDIA_COUNT 12
#define COMMON_MEDIA 9

static inline struct medium medium_number(int number)
{
	const struct medium media[MEDIA_COUNT] = {
		medium_of_cells(16, 2),	 medium_of_cells(20, 2),  medium_of_cells(20, 4),
		medium_of_lcdd(16, 2),	 medium_of_lcdd(20, 4),	  medium_of_dots(144, 32),
		medium_of_dots(192, 65), medium_of_dots(126, 63), medium_of_dots(126, 32),
		medium_of_cells(40, 4),	 medium_of_cells(16, 1),  medium_of_cells(8, 2),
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

/* Appends the page's characters, less blanks. */
static inline void check_page(const struct pieces *pieces, const struct medium *medium,
			      uint32_t **seen, const char *what)
{
	for (const struct piece *piece = pieces->list; piece < pieces->list + pieces->count;
	     piece++) {
		struct box box = piece->box;

		if (box.x < 0 || box.y < 0 || box.width < 0 || box.x + box.width > medium->width ||
		    box.y + box.height > medium->height)
			stop_test("a piece is off %dx%d: %s", medium->width, medium->height, what);
		for (const struct piece *other = pieces->list; other < piece; other++) {
			if (boxes_meet(box, other->box))
				stop_test("pieces of kinds %d and %d meet at %d,%d on %dx%d: %s",
					  other->kind, piece->kind, box.x, box.y, medium->width,
					  medium->height, what);
		}
		for (size_t i = 0; i < piece->text.length; i++) {
			if (piece->text.chars[i] != ' ')
				*(*seen)++ = piece->text.chars[i];
		}
	}
}

/* What is too wide for a line may have a heading between its parts. */
static inline bool was_seen(const uint32_t *seen, const uint32_t *end, struct text text,
			    const struct medium *medium)
{
	int width = 0;

	for (size_t i = 0; i < text.length; i++)
		width += medium->advance(medium, (struct type){ medium->usual_face, .bold = false },
					 text.chars[i]);
	for (; seen <= end && text.chars; seen++) {
		size_t i = 0;

		for (const uint32_t *at = seen; i < text.length; i++) {
			while (text.chars[i] != ' ' && width > medium->width && at < end &&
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
static inline void check_card(const struct card *card, const struct medium *medium, bool alert,
			      const char *what)
{
	static uint32_t seen[1 << 16];
	static struct pieces pieces;
	uint32_t *end = seen;
	int page = 0;

	do {
		card_lay_out(&pieces, card, medium, alert, page);
		check_page(&pieces, medium, &end, what);
	} while (++page < pieces.pages);
	for (int i = 0; i < card->count; i++) {
		const struct text *texts = card->rows[i]->texts;

		for (int which = CARD_VALUE; which <= CARD_BIG; which += CARD_BIG - CARD_VALUE) {
			if (!card->rows[i]->optional && texts[which].length > 0 &&
			    !was_seen(seen, end, texts[which], medium) &&
			    !was_seen(seen, end, texts[CARD_BRIEF], medium))
				stop_test("row %d is cut on %dx%d: %s", i, medium->width,
					  medium->height, what);
		}
	}
}

#endif
