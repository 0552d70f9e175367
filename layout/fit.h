/* fit.h: place a main text or number, with a smaller detail, as large as an area allows. */
#ifndef LAYOUT_FIT_H
#define LAYOUT_FIT_H

#include "layout/wrap.h"

struct fit_request {
	const struct card_row *row;
	struct text main, detail;
	struct text least_detail; /* the part of an optional detail that has to stay */
	bool big;		  /* the main text is the row's big number */
	bool optional;		  /* the detail may be cut down to least_detail */
	bool detail_above, flush_left;
	enum split split; /* the worst way in which a word may be split */
	struct box area;
};

/* Places the request in the largest font size from least up that holds it, or returns false. */
bool fit_largest(struct layout_context *layout, const struct fit_request *request, int least);

/* Places the text in the usual font size, on as many pages as it takes. */
void fit_pages(struct layout_context *layout, struct box area, struct text text);

#endif
