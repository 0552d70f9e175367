/* arrangements.h: the ways to arrange a card on a colour screen. Each returns false if it does not
 * suit the card. */
#ifndef LAYOUT_COLOUR_ARRANGEMENTS_H
#define LAYOUT_COLOUR_ARRANGEMENTS_H

#include "layout/colour/style.h"

/* Shows a table, with a strip for each row below the names of the columns. */
bool arrange_strips(struct layout_context *layout, const struct style *style);

/* Shows one text, big figure or image as large as it can be. An alert gets a red panel. */
bool arrange_notice(struct layout_context *layout, const struct style *style);

/* Fills one page with a tile for each figure, gauge, graph and group of rows. */
bool arrange_tiles(struct layout_context *layout, const struct style *style);

/* Shows row after row, on as many pages as it takes. It suits every card. */
bool arrange_rows(struct layout_context *layout, const struct style *style);

#endif
