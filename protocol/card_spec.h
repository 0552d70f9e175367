/* card_spec.h: what a screen is to show, without saying where: the options of card_set and
 * card_row. */
#ifndef PROTOCOL_CARD_SPEC_H
#define PROTOCOL_CARD_SPEC_H

#include "common/bitmap.h"
#include "common/colour_image.h"
#include "common/history.h"
#include "common/text.h"
#include "protocol/tone.h"

#define CARD_ROWS_MAX 64
#define CARD_CELLS_MAX 6
/* This bounds a card's text, since all of it is measured for each frame. */
#define CARD_CHARS_MAX 4096
#define NO_GAUGE (-1)
#define ALERT_ICON U'⚠'

enum card_text {
	CARD_LABEL, /* in a heading, the title */
	CARD_VALUE,
	CARD_BRIEF, /* in place of the value where room is short */
	CARD_NOTE,  /* after the value if there is room; in a heading, the notes' caption */
	CARD_BIG,
	CARD_TEXT,
	/* Only a colour screen shows the following texts. */
	CARD_GROUP,   /* the title of the tile that the row shares with others */
	CARD_CAPTION, /* the caption of that tile's notes */
	CARD_TEXTS,
	CARD_DETAIL = CARD_GROUP, /* in a heading, small text beside the title */
	CARD_TIME = CARD_CAPTION, /* in a heading, the time of day */
};

/* A card can have rows for a dashboard of tiles, and other rows for displays without room for one.
 */
enum dashboard_role {
	DASHBOARD_TOO,
	DASHBOARD_ONLY,
	DASHBOARD_NEVER,
};

/* What a row has in one column of a table. A heading's cells are the names of the columns. */
struct card_cell {
	struct text text;
	size_t widest; /* the text's greatest length so far */
	int gauge;     /* in promille, or NO_GAUGE */
	enum tone state;
};

/* A row of a card, or its heading. A text that was not given has NULL chars. */
struct card_row {
	struct text texts[CARD_TEXTS];
	size_t widest[CARD_TEXTS]; /* each text's greatest length so far, to keep room for */
	uint32_t icon;
	uint32_t symbol; /* an icon that can stand in for the label */
	int gauge;	 /* in promille, or NO_GAUGE */
	bool optional;	 /* the row is left out if it would need another page */
	bool pinned;	 /* the heading is shown however few lines there are */
	bool bold;	 /* the label is drawn in bold */
	bool tail;	 /* the heading's card is a log, whose last rows are shown */
	bool graph;
	enum tone state, colour; /* or NO_TONE */
	enum dashboard_role dashboard;
	struct range bounds;	 /* the graph's range; a NAN bound follows the values */
	double span;		 /* the least range that the graph shows */
	struct history *history; /* the graph's values; owned, as is the image */
	struct bitmap *image;
	int image_width, image_height;
	struct colour_image *colour_image; /* a reference; a colour screen shows it for the image */
	struct card_cell *cells;	   /* owned */
	int cell_count;
};

/* What a colour screen says about an alert. The count is 0 for any other card. */
struct card_alert {
	int place, count;
	int minutes;	 /* since the alert was raised */
	const char *key; /* the key that acknowledges it, or NULL */
};

struct card {
	struct card_row heading;
	struct card_row *rows[CARD_ROWS_MAX];
	int count;
	struct card_alert alert; /* The daemon sets this only in the copy that it lays out. */
	bool reworded;		 /* a title or a text has changed, so paging has to start again */
};

/* Fills a zeroed row, which the caller frees. Returns NULL, or the error to reply with. */
const char *card_row_parse(struct card_row *row, int argc, char *const *argv);
const char *card_heading_parse(struct card_row *row, int argc, char *const *argv);

const char *card_row_set_text(struct card_row *row, enum card_text which, const char *word);

/* True if the text differs between the two rows in more than its numbers. */
bool card_row_is_reworded(const struct card_row *row, const struct card_row *fresh,
			  enum card_text which);

/* Moves fresh into row, and zeroes fresh. If the label is the same, the row keeps its history. It
 * then also keeps the room for its values, unless its text was reworded. */
void card_row_replace(struct card_row *row, struct card_row *fresh);
void card_row_free(struct card_row *row);

/* These parse values that other commands take too. Each returns NULL, or the error reply. */
const char *card_icon_parse(const char *name, uint32_t *icon);
const char *card_bound_parse(const char *word, double *bound); /* NAN for "auto" */
const char *card_image_parse(struct bitmap *image, int *width, int *height, int argc,
			     char *const *argv);

#endif
