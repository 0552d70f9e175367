#include "daemon/kept/layout.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "backends/frame.h"
#include "daemon/render/wrap.h"
#include "daemon/screens/compose.h"

#define PERCENT_COLS 4

/* What is still free. */
struct room {
	int left, top, right, bottom;
};

static void add_box(struct screen *screen, struct room room, struct text text)
{
	compose_widget(screen, WIDGET_TEXT,
		       (struct widget_spec){ .x = room.left,
					     .y = room.top,
					     .right = room.right,
					     .bottom = room.bottom,
					     .text = text });
}

/* Lines that have a row each keep it, and scroll there, unless wrapping shows them whole. */
static void add_text(struct screen *screen, struct room room, char *bytes)
{
	int rows = room.bottom - room.top + 1, lines = 1;
	struct text text;

	text_decode(&text, bytes,
		    (struct decoding){ .double_width = screen->surface->grid, .keep_lines = true });
	for (size_t i = 0; i < text.length; i++)
		lines += text.chars[i] == '\n';
	if (lines == 1 || lines > rows || wrap_count(&text, room.right - room.left + 1) <= rows) {
		add_box(screen, room, text);
		return;
	}
	text_free(&text);
	for (room.bottom = room.top; bytes; room.bottom = ++room.top)
		add_box(screen, room, compose_decode(screen, strsep(&bytes, "\n")));
}

static void add_bar(struct screen *screen, struct room *room, int promille, bool has_text)
{
	bool beside = has_text && room->top == room->bottom;
	int left = beside ? room->right / 2 + 1 : 1, y = room->bottom;
	char percent[16];

	snprintf(percent, sizeof(percent), "%3d%%", (promille + 5) / 10);
	compose_string(screen, room->right - PERCENT_COLS + 1, y, percent);
	compose_widget(screen, WIDGET_PBAR,
		       (struct widget_spec){ .x = left,
					     .y = y,
					     .width = room->right - PERCENT_COLS + 1 - left,
					     .value = promille,
					     .brackets = true,
					     .text = compose_decode(screen, "["),
					     .label = compose_decode(screen, "]") });
	if (beside)
		room->right = left - 1;
	else
		room->bottom--;
}

static void add_image(struct screen *screen, struct room *room, const struct kept_spec *spec)
{
	const struct grid *grid = screen->surface->grid;
	struct bitmap *image = malloc(sizeof(*image));

	if (!image)
		return;
	*image = spec->image;
	compose_widget(screen, WIDGET_IMAGE,
		       (struct widget_spec){ .x = 1,
					     .y = room->top,
					     .width = spec->image_width,
					     .height = spec->image_height,
					     .image = image });
	room->left += (int)divide_up(spec->image_width + 1, grid ? grid->cell_width : CELL_WIDTH);
}

void kept_lay_out(struct screen *screen, const struct kept_spec *spec)
{
	struct room room = { 1, 1, screen->surface->cols, screen->surface->rows };
	bool has_text = spec->text && spec->text[0], has_bar = spec->bar_promille >= 0;
	bool title_fits = room.bottom > (has_text || spec->image_width) + has_bar;
	const char *lead = spec->title && !title_fits ? spec->title : "";
	char text[2 * LINE_BYTES_MAX];

	/* A title that has no row to itself leads the text. */
	snprintf(text, sizeof(text), "%s%s%s", lead, lead[0] && has_text ? ": " : "",
		 has_text ? spec->text : "");
	compose_clear(screen);
	if (spec->title && title_fits) {
		compose_title(screen, spec->title);
		room.top++;
	}
	if (spec->image_width)
		add_image(screen, &room, spec);
	if (has_bar)
		add_bar(screen, &room, spec->bar_promille, text[0]);
	if (text[0] && room.left <= room.right)
		add_text(screen, room, text);
}
