#include "daemon/screens/compose.h"

#include <stdio.h>
#include <string.h>

#include "daemon/screens/card.h"

struct screen *compose_screen(const struct surface *surface, struct quota *quota,
			      enum priority priority)
{
	struct screen *screen = screen_create("", surface, quota, 0);

	if (!screen)
		return NULL;
	screen->ready = screen->drawn = true;
	screen->spec.priority = priority;
	return screen;
}

void compose_clear(struct screen *screen)
{
	widget_destroy_all(&screen->widgets, &screen->widgets.top);
	card_destroy(screen->card, screen->quota);
	screen->card = NULL;
}

struct text compose_decode(const struct screen *screen, const char *bytes)
{
	struct text text;

	text_decode(&text, bytes,
		    (struct decoding){ .double_width = screen->surface->grid, .icons = true });
	return text;
}

void compose_widget(struct screen *screen, enum widget_type type, struct widget_spec spec)
{
	struct widget_tree *tree = &screen->widgets;

	if (widget_create(tree, NULL, "", type) == 0)
		widget_set(tree, TAILQ_LAST(&tree->top, widget_list), &spec,
			   screen_age_ns(screen, clock_now_ns()));
	else
		widget_spec_free(&spec);
}

void compose_string(struct screen *screen, int x, int y, const char *bytes)
{
	compose_widget(
		screen, WIDGET_STRING,
		(struct widget_spec){ .x = x, .y = y, .text = compose_decode(screen, bytes) });
}

void compose_title(struct screen *screen, const char *bytes)
{
	compose_widget(screen, WIDGET_TITLE,
		       (struct widget_spec){ .text = compose_decode(screen, bytes) });
}

void compose_rows(struct screen *screen, const char *rows)
{
	char row[256];

	for (int y = 1; *rows && y <= screen->surface->rows; y++) {
		size_t length = strcspn(rows, "\n");

		snprintf(row, sizeof(row), "%.*s",
			 text_fit(rows, (size_t)min64((int64_t)length, sizeof(row) - 1)), rows);
		compose_string(screen, 1, y, row);
		rows += length + (rows[length] == '\n');
	}
}
