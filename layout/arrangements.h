/* arrangements.h: the ways to arrange a card. Each returns false if it does not suit the card. */
#ifndef LAYOUT_ARRANGEMENTS_H
#define LAYOUT_ARRANGEMENTS_H

#include "layout/context.h"

/* Shows a card whose rows have cells as a table, below the names of its columns. */
bool arrange_columns(struct layout_context *layout);

/* Shows the last rows of a log, as many as fit on one page. The font size never varies. */
bool arrange_tail(struct layout_context *layout);

/* Shows one text or big number, as large as it can be. */
bool arrange_message(struct layout_context *layout);

/* Shows a big number, with a few values beside it and a graph or a gauge below. */
bool arrange_figure(struct layout_context *layout);

/* Shows a big number without a label as a message, with the one plain row after it as its text. */
bool arrange_captioned(struct layout_context *layout);

/* Shows the required rows on one page, and as many optional ones as fit around them. */
bool arrange_summary(struct layout_context *layout);

/* Shows row after row, on as many pages as it takes. It suits every card. */
bool arrange_list(struct layout_context *layout);

#endif
