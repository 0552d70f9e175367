/* options.h: what a card's row or a kept screen shows, and its encoding as a command's options.
 * In both structs, a text that is NULL or empty is left out. */
#ifndef CLIENTS_CONNECTION_OPTIONS_H
#define CLIENTS_CONNECTION_OPTIONS_H

#include "common/bitmap.h"
#include "common/history.h"
#include "protocol/screen_spec.h"

/* A card's row or heading. The members are named for the options of card_row and card_set. */
struct row {
	const char *title, *label, *value, *brief, *note, *big, *text, *icon, *symbol, *gauge;
	const char *graph;   /* the name of the value that the graph follows */
	struct range bounds; /* of the graph; NAN for auto */
	double span;
	bool optional, pinned;
};

/* The members are named for the options of note_set. */
struct kept_options {
	const char *text, *lines, *title, *icon, *bar, *big, *priority;
	const struct bitmap *image;
	int image_width, image_height;
};

/* Counts the bytes of the row's texts, which is what a card's limit goes by. */
size_t card_options_bytes(const struct row *row);

/* Both return the encoded options, which the caller frees, or NULL without memory. Equal content
 * has an equal encoding. */
char *card_options_encode(const struct row *row);
char *kept_options_encode(const struct kept_options *options);

#endif
