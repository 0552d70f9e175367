#include "daemon/screens/host_screen.h"

#include <stdio.h>

#include "daemon/screens/widget.h"
#include "protocol/util.h"

#define SCROLL_TICKS 4

/* Centred, and scrolling only if it does not fit. */
static void add_line(struct screen *screen, enum widget_type type, int row, const char *text,
		     int64_t now_ns)
{
	int cols = screen->surface->cols;
	struct widget_spec spec = {
		.y = row, .right = cols, .bottom = row, .direction = 'h', .speed = SCROLL_TICKS
	};

	if (widget_create(screen, NULL, "", type, now_ns) < 0 ||
	    text_decode(&spec.text, text, (struct decoding){ .encoding = TEXT_AUTO }) < 0)
		return;
	spec.x = 1 + (int32_t)max64(cols - (int64_t)spec.text.length, 0) / 2;
	widget_set(screen, TAILQ_LAST(&screen->widgets, widget_list), &spec, now_ns);
}

void host_screen_fill(struct screen *screen, const char *name, const char *address, int64_t now_ns)
{
	int rows = screen->surface->rows;
	char both[160];

	widget_destroy_all(screen, &screen->widgets);
	if (rows == 1) {
		snprintf(both, sizeof(both), "%s %s", name, address);
		add_line(screen, WIDGET_SCROLLER, 1, both, now_ns);
		return;
	}
	if (rows > 2)
		add_line(screen, WIDGET_TITLE, 1, "lcdmux", now_ns);
	add_line(screen, WIDGET_SCROLLER, (rows + 1) / 2, name, now_ns);
	add_line(screen, WIDGET_SCROLLER, (rows + 1) / 2 + 1, address, now_ns);
}
