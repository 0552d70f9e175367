/* margins.h: the heading and the footer of a card on a colour screen. */
#ifndef LAYOUT_COLOUR_MARGINS_H
#define LAYOUT_COLOUR_MARGINS_H

#include "layout/colour/style.h"

/* Returns the box that is left for a card's content, with or without a heading above it. Without
 * tiles, the content keeps a wider margin. */
struct box body_box(const struct layout_context *layout, const struct style *style, bool headed);

/* True if the card has anything for a heading to show. */
bool has_heading(const struct layout_context *layout);

/* Places the heading at the top of the screen. A card with several pages also gets the page's
 * number there. */
void put_colour_heading(struct layout_context *layout, const struct style *style,
			const struct card_row *heading);

/* True for an optional row with only a short text, which can stand in the footer. */
bool suits_footer(const struct layout_context *layout, const struct style *style,
		  const struct card_row *row);

/* Returns the height that a footer takes from the body. */
int footer_height(const struct style *style);

/* Places the left text, and the right text if there is room for it too. */
void put_footer(struct layout_context *layout, const struct style *style, struct text left,
		struct text right);

/* Places as many of the rows as fit: the first at the left, and the others at the right. */
void put_footer_rows(struct layout_context *layout, const struct style *style,
		     const struct row_run *rows);

#endif
