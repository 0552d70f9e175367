/* template_render.h: put values into templates. A value's text stays text: nothing in it is read
 * again. */
#ifndef CLIENTS_ENGINE_PAGES_TEMPLATE_RENDER_H
#define CLIENTS_ENGINE_PAGES_TEMPLATE_RENDER_H

#include "clients/engine/pages/page.h"
#include "clients/engine/pages/template.h"

#define FILLED_BYTES 1024

struct filling {
	const struct view *view;
	bool fahrenheit;
	const char *item; /* what a * in a name stands for, or NULL */
};

/* The name with the filling's item for its star. Returns out. */
const char *filling_name(const struct filling *filling, const char *name,
			 char out[2 * VALUE_NAME_BYTES]);

/* Returns out. */
const char *template_fill(const struct template *template, const struct filling *filling,
			  char out[FILLED_BYTES]);

/* The texts of a row or a heading. */
struct filled_row {
	struct row row; /* it points into the rest */
	char left[FILLED_BYTES], right[FILLED_BYTES], big[FILLED_BYTES];
	char gauge[8], graph[2 * VALUE_NAME_BYTES];
};

void template_fill_heading(const struct template *template, const struct filling *filling,
			   struct filled_row *out);

/* Adds a row for each template, or where that names a list, for each of its items. */
void template_fill_rows(struct page *page, const struct template *rows, size_t count,
			const struct filling *filling);

#endif
