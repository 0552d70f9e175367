/* fit.h: set a text or a figure, and a smaller text with it, as large as an area allows. */
#ifndef LAYOUT_FIT_H
#define LAYOUT_FIT_H

#include "layout/wrap.h"

struct fit_request {
	const struct card_row *row;
	struct text main, detail;
	struct text least_detail; /* if the detail is optional, what has to stay of it */
	bool big;		  /* the main text is the row's figure */
	bool optional;
	bool detail_above, flush_left;
	enum split split; /* the worst that may be done to a word */
	struct box area;
};

/* In the largest font size that holds all of it, but none below least. Returns false if none does.
 */
bool fit_largest(struct layout_context *layout, const struct fit_request *request, int least);

/* In the usual font size, on as many pages as it takes. */
void fit_pages(struct layout_context *layout, struct box area, struct text text);

#endif
