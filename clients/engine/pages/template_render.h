/* template_render.h: put values into templates. A value's text stays text: nothing in it is read
 * again. */
#ifndef CLIENTS_ENGINE_PAGES_TEMPLATE_RENDER_H
#define CLIENTS_ENGINE_PAGES_TEMPLATE_RENDER_H

#include "clients/engine/pages/page.h"
#include "clients/engine/pages/template.h"

#define RENDERED_BYTES 1024

struct render_context {
	const struct value_lookup *lookup;
	bool fahrenheit;
	const char *item; /* what a * in a name stands for, or NULL */
};

/* The name with the filling's item for its star. Returns out. */
const char *template_expand_name(const struct render_context *context, const char *name,
				 char out[2 * VALUE_NAME_BYTES]);

/* Returns out. */
const char *template_render(const struct template *template, const struct render_context *context,
			    char out[RENDERED_BYTES]);

/* The texts of a row or a heading. */
struct rendered_row {
	struct row row; /* it points into the rest */
	char left[RENDERED_BYTES], right[RENDERED_BYTES], big[RENDERED_BYTES];
	char gauge[8], graph[2 * VALUE_NAME_BYTES];
};

void template_render_heading(const struct template *template, const struct render_context *context,
			     struct rendered_row *out);

/* Adds a row for each template, or where that names a list, for each of its items. */
void template_render_rows(struct page *page, const struct template *rows, size_t count,
			  const struct render_context *context);

/* Flags the sets of the values that the template names. With a role, only values in that role
 * count. */
void template_mark_needs(const struct template *template, const struct value_lookup *lookup,
			 int role, bool flags[VALUE_SETS_MAX]);

#endif
