/* arrangements.h: the ways to arrange a card. Each returns false if it does not suit the card. */
#ifndef LAYOUT_ARRANGEMENTS_H
#define LAYOUT_ARRANGEMENTS_H

#include "layout/context.h"

/* The last rows of a log, in type of one size. */
bool arrange_tail(struct layout_context *layout);

/* One text or figure, as large as it can be. */
bool arrange_message(struct layout_context *layout);

/* A big figure, a few values beside it, and a graph or a gauge. */
bool arrange_figure(struct layout_context *layout);

/* A few rows on one page, and as many optional ones as fit around them. */
bool arrange_summary(struct layout_context *layout);

/* Row after row, on as many pages as it takes. It suits every card. */
bool arrange_list(struct layout_context *layout);

#endif
