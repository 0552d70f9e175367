#include "clients/engine/pages/page_type.h"

#include <string.h>

#include "clients/engine/values/format.h"

#define LABEL_BYTES_MAX 12

/* Keeps the label's start, and the end that tells node-01 from node-02. */
static struct formatted shorten_label(const char *label)
{
	size_t end = strlen(label);

	if (end <= LABEL_BYTES_MAX)
		return format_text("%s", label);
	for (end -= 2; text_continues(label[end]);)
		end++;
	return format_text("%.*s…%s", text_fit(label, LABEL_BYTES_MAX - 5), label, label + end);
}

void page_set_title(struct page *page, const struct page_input *from, struct row heading)
{
	struct formatted title =
		format_text(heading.title[0] ? "%s: %s" : "%s",
			    shorten_label(from->label ? from->label : "").text, heading.title);

	if (!page->name[0])
		text_copy(page->name, sizeof(page->name), heading.title);
	if (from->label && strcmp(from->label, heading.title) == 0) {
		heading.pinned = true;
	} else if (from->label) {
		heading.title = title.text;
		heading.pinned = true;
	}
	page_set_heading(page, heading);
}

bool server_shows_colour(const struct server_info *server)
{
	return server && server->display.colour && server->display.largest_pixel_width > 0;
}

enum dashboards server_dashboards(const struct server_info *server)
{
	return server_shows_colour(server) ? server->display.dashboards : DASHBOARDS_NONE;
}
