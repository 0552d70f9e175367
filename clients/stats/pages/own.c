/* The user's own screens. */
#include "clients/common/ansi_filter.h"
#include "clients/engine/pages/template_render.h"
#include "clients/stats/config/settings.h"
#include "clients/stats/pages/parts.h"
#include "common/text.h"

/* One line is a message. Of several, each keeps a row, and any that are left share the last. */
static void fill_output(struct page *page, const struct page_input *from)
{
	const struct own_screen *own = from->own;
	const char *lines = text_of(lookup_value(from->lookup, own->output_names[0]));
	char line[COMMAND_OUTPUT_BYTES];

	head(page, from,
	     (struct row){ .title = ansi_filter_line(line, sizeof(line),
						     own->title[0] ? own->title : own->name) });
	while (*lines) {
		size_t length =
			page->count < CARD_ROWS_MAX - 1 ? strcspn(lines, "\n") : strlen(lines);

		snprintf(line, sizeof(line), "%.*s", (int)length, lines);
		lines += length + (lines[length] == '\n');
		if (!*lines && (page->count == 0 || page->count == CARD_ROWS_MAX - 1))
			page_add(page, (struct row){ .text = line });
		else
			page_add(page, (struct row){ .label = line });
	}
}

void fill_own(struct page *page, const struct page_input *from)
{
	const struct own_screen *own = from->own;
	struct render_context context = { from->lookup, from->fahrenheit, NULL };
	struct rendered_row heading;

	if (own->command[0]) {
		fill_output(page, from);
		return;
	}
	text_copy(page->name, sizeof(page->name), own->name);
	template_render_heading(&own->templates.heading, &context, &heading);
	head(page, from, heading.row);
	template_render_rows(page, own->templates.rows, own->templates.row_count, &context);
}
