/* style.h: the measures of a colour screen, and the small parts that its arrangements share. */
#ifndef LAYOUT_COLOUR_STYLE_H
#define LAYOUT_COLOUR_STYLE_H

#include "layout/context.h"

/* No type is smaller than this. */
#define CAP_MIN 7

/* All measures are in pixels. A size of type is the height of its capitals. */
struct style {
	int base;    /* the heading's type, from which the other sizes follow */
	int least;   /* the smallest type that is worth using on this screen */
	int gap;     /* around and between tiles */
	int padding; /* inside a tile */
	bool tiled;  /* There is room for backgrounds behind the content. */
};

struct row_run {
	const struct card_row *list[CARD_ROWS_MAX];
	int count;
};

struct style style_of(int width, int height);

static inline struct font regular_font(int cap)
{
	return (struct font){ max_int(cap, CAP_MIN), .bold = false };
}

static inline struct font medium_font(int cap)
{
	return (struct font){ max_int(cap, CAP_MIN), .bold = true };
}

static inline struct font heavy_font(int cap)
{
	return (struct font){ max_int(cap, CAP_MIN), .heavy = true };
}

/* Returns the next size to try when a size is too large. */
static inline int smaller_cap(int cap)
{
	return cap - 1 - cap / 16;
}

/* Returns the row's own colour, or else the accent that suits its place among its like. */
enum tone accent_of(const struct card_row *row, int place);

/* Returns the state if it is trouble, or else the usual tone. */
static inline enum tone unless_trouble(enum tone state, enum tone usual)
{
	return tone_is_trouble(state) ? state : usual;
}

/* A sign says, without colour, that a state is trouble. Its room has a gap on each side, and is
 * kept while all is well too, so that a new state moves nothing. */
int sign_room(int cap);

/* Places the sign if the state is trouble. Its room starts at x, on a line whose top is y. */
void put_sign(struct layout_context *layout, enum tone state, int x, int y, int cap);

/* True for an icon that is a sign of trouble by itself. */
static inline bool is_sign(uint32_t icon)
{
	return icon == ALERT_ICON || icon == U'✗';
}

/* Returns the row's icon, or what stands for its state where no room is kept for a sign. */
uint32_t icon_with_state(const struct card_row *row);

static inline bool has_text(const struct card_row *row, enum card_text which)
{
	return row->texts[which].length > 0;
}

static inline bool has_bar(const struct card_row *row)
{
	return row->gauge != NO_GAUGE || row->graph;
}

/* True if the row has a graph and nothing else. */
bool is_bare_graph(const struct card_row *row);

/* Returns the width to keep for one of a row's texts. It is never less than the text's width. */
int text_room(const struct layout_context *layout, struct font font, const struct card_row *row,
	      enum card_text which);

/* Makes a text of ASCII in the draw list's pool. */
struct text text_of_ascii(struct layout_context *layout, const char *ascii);

/* Gives the tone to every item from the index first on. */
void tint_from(struct layout_context *layout, int first, enum tone tone);

/* These are put_text(), put_text_before() and put_line() with a tone. */
int put_tinted(struct layout_context *layout, struct font font, enum tone tone, int x, int y,
	       struct text text);
void put_tinted_before(struct layout_context *layout, struct font font, enum tone tone, int right,
		       int y, struct text text);
void put_tinted_line(struct layout_context *layout, struct font font, enum tone tone,
		     struct box line, struct text text);

/* Places the row's gauge in the box, or else its graph, in the tone of its trouble if it has any.
 */
void put_row_bar(struct layout_context *layout, struct box box, enum tone accent,
		 const struct card_row *row);
void put_panel(struct layout_context *layout, struct box box, enum tone tone, int radius);
/* Draws a tile's background, and returns the box inside its padding. */
struct box put_tile(struct layout_context *layout, const struct style *style, struct box box,
		    enum tone tone);
void put_bar(struct layout_context *layout, struct box box, enum tone tone, int promille);
void put_graph(struct layout_context *layout, struct box box, enum tone tone,
	       const struct card_row *row);

#endif
