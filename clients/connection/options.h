/* options.h: what a card's row, an alert or a kept screen has, and its encoding as a command's
 * options. In each struct, a text that is NULL or empty is left out. */
#ifndef CLIENTS_CONNECTION_OPTIONS_H
#define CLIENTS_CONNECTION_OPTIONS_H

#include "common/bitmap.h"
#include "common/clock.h"
#include "common/history.h"
#include "protocol/card_spec.h"
#include "protocol/screen_spec.h"

/* A card's row or heading. The members are named for the options of card_row and card_set. */
struct row {
	const char *title, *label, *value, *brief, *note, *big, *text, *icon, *symbol, *gauge;
	const char *graph;   /* the name of the value that the graph follows */
	struct range bounds; /* of the graph; NAN for auto */
	double span;
	bool optional, pinned;
	/* A table needs a daemon with display_info.tables. A heading has columns, and a row has
	 * cells. Each list ends at its first NULL, and may have empty texts. */
	const char *columns[CARD_CELLS_MAX], *cells[CARD_CELLS_MAX], *gauges[CARD_CELLS_MAX];
	/* The rest needs a daemon with display_info.colour. */
	enum tone state, colour, states[CARD_CELLS_MAX];
	const char *group, *caption, *detail, *time;
	enum dashboard_role dashboard;
};

/* Returns the row without the members that need a daemon with display_info.colour. */
struct row row_without_colour(struct row row);

/* The members are named for the options of alert_set. */
struct alert_options {
	int64_t front_ns;  /* NEVER leaves the option out, and the alert stays in front. */
	int64_t remind_ns; /* 0 or NEVER leaves the option out. */
	const char *state; /* for -stage */
	const char *owner, *name;
	bool once; /* This is only for a kept screen. */
};

/* The members are named for the options of note_set. */
struct kept_options {
	const char *text, *lines, *title, *icon, *bar, *big, *priority;
	const struct bitmap *image;
	int image_width, image_height;
	enum tone state, colour; /* They are left out for a daemon without display_info.colour. */
	/* The last three need a daemon with display_info.attention. */
	bool persist, queue;
	const struct alert_options *alert; /* If this is not NULL, the priority is alert. */
};

/* Counts the bytes of the row's texts, which is what a card's limit goes by. */
size_t card_options_bytes(const struct row *row);

#define OPTION_TIME_BYTES 32

/* Writes a time as every version of the daemon reads it, rounded up to a millisecond. NEVER gives
 * an empty text. Returns out. */
const char *option_time_encode(char out[OPTION_TIME_BYTES], int64_t ns);

/* These return the encoded options, which the caller frees, or NULL without memory. Equal content
 * has an equal encoding. */
char *card_options_encode(const struct row *row);
char *alert_options_encode(const struct alert_options *options);
char *kept_options_encode(const struct kept_options *options);

#endif
