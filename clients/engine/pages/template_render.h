/* template_render.h: puts values into templates. Braces in a value's text are never expanded. */
#ifndef CLIENTS_ENGINE_PAGES_TEMPLATE_RENDER_H
#define CLIENTS_ENGINE_PAGES_TEMPLATE_RENDER_H

#include "clients/engine/pages/page_type.h"
#include "clients/engine/pages/template.h"

#define RENDERED_BYTES 1024
#define RENDERED_CELL_BYTES 257

struct render_context {
	const struct value_lookup *lookup;
	bool fahrenheit;
	const char *item;	       /* what a * in a name stands for, or NULL */
	const struct page_input *page; /* what the page is made from, if it is in colour; or NULL */
	bool titled;		       /* The page has a title. */
};

/* Copies a value's name, and replaces its star with the context's item. Returns out. */
const char *template_expand_name(const struct render_context *context, const char *name,
				 char out[2 * VALUE_NAME_BYTES]);

/* Renders the template as plain text, and returns out. */
const char *template_render(const struct template *template, const struct render_context *context,
			    char out[RENDERED_BYTES]);

/* A rendered row or heading. It points into itself, so it must not be copied. */
struct rendered_row {
	struct row row; /* Its texts are in the buffers below. */
	char left[RENDERED_BYTES], right[RENDERED_BYTES], big[RENDERED_BYTES];
	char gauge[8], graph[2 * VALUE_NAME_BYTES];
};

void template_render_heading(const struct template *template, const struct render_context *context,
			     struct rendered_row *out);

/* Adds a row for each template. A template with a star in a name gets a row for each item. */
void template_render_rows(struct page *page, const struct template *rows, size_t count,
			  const struct render_context *context);

/* Sets the flag of each value set that the template reads. Unless role is 0, only the values in
 * that role count. */
void template_mark_needs(const struct template *template, const struct value_lookup *lookup,
			 int role, bool flags[VALUE_SETS_MAX]);

#endif
