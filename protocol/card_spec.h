/* card_spec.h: what a screen is to show, without saying where: the options of card_set and
 * card_row. */
#ifndef PROTOCOL_CARD_SPEC_H
#define PROTOCOL_CARD_SPEC_H

#include "common/bitmap.h"
#include "common/history.h"
#include "common/text.h"

#define CARD_ROWS_MAX 64
/* All of them are measured for each frame. */
#define CARD_CHARS_MAX 4096
#define NO_GAUGE (-1)
#define ALERT_ICON U'⚠'

enum card_text {
	CARD_LABEL, /* of a heading, its title */
	CARD_VALUE,
	CARD_BRIEF, /* in place of the value where room is short */
	CARD_NOTE,  /* after the value where there is room; of a heading, what those say */
	CARD_BIG,
	CARD_TEXT,
	CARD_TEXTS,
};

/* A zeroed one is ready for card_row_parse(). A text that was not given has no chars. */
struct card_row {
	struct text texts[CARD_TEXTS];
	size_t widest[CARD_TEXTS]; /* the most characters that each has had, which it keeps room for
				    */
	uint32_t icon;
	uint32_t symbol; /* an icon that can stand in for the label */
	int gauge;	 /* in promille, or NO_GAUGE */
	bool optional;	 /* it is left out where it would need another page */
	bool pinned;	 /* a heading that is shown however few lines there are */
	bool bold;	 /* its label is */
	bool tail;	 /* a heading over a log, of which the last rows are shown */
	bool graph;
	struct range bounds;
	double span;
	struct history *history; /* of a graph */
	struct bitmap *image;
	int image_width, image_height;
};

struct card {
	struct card_row heading;
	struct card_row *rows[CARD_ROWS_MAX];
	int count;
	bool reworded; /* a row has been, so its pages are to start again */
};

/* Fills a zeroed row, which the caller frees. Returns NULL, or the error to reply with. */
const char *card_row_parse(struct card_row *row, int argc, char *const *argv);
const char *card_heading_parse(struct card_row *row, int argc, char *const *argv);

const char *card_row_set_text(struct card_row *row, enum card_text which, const char *word);

/* True if that text says something else, and has not just other figures. */
bool card_row_is_reworded(const struct card_row *row, const struct card_row *fresh,
			  enum card_text which);

/* Moves fresh into row. While the label stays the same, so does the history, and unless it is
 * reworded the room for values. */
void card_row_replace(struct card_row *row, struct card_row *fresh);
void card_row_free(struct card_row *row);

/* Parts of options that other commands take too. Each returns NULL, or the error to reply with. */
const char *card_icon_parse(const char *name, uint32_t *icon);
const char *card_bound_parse(const char *word, double *bound); /* NAN for "auto" */
const char *card_image_parse(struct bitmap *image, int *width, int *height, int argc,
			     char *const *argv);

#endif
