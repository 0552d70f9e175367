#include "daemon/render/card_dots.h"

#include <math.h>
#include <stdlib.h>

#include "backends/font/icons.h"
#include "backends/font/proportional.h"
#include "daemon/render/viewport.h"

static void blit(const struct viewport *viewport, const struct bitmap *dots, struct box at)
{
	for (int y = 0; y < at.height; y++)
		viewport_blit(viewport, at.x, at.y + y, dots->rows[y], at.width, false);
}

static void draw_text(const struct viewport *viewport, const struct draw_item *item,
		      const struct layout_target *target, struct unifont *unifont)
{
	struct rendered_glyph rendered;
	int x = 0;

	for (size_t i = 0; i < item->text.length; i++) {
		int advance = target->advance(target, item->font, item->text.chars[i]);

		if (x + advance > item->box.width)
			return;
		proportional_draw(&rendered, item->font, item->text.chars[i], unifont);
		/* An accent on the top line would fall off the glass. */
		blit(viewport, &rendered.dots,
		     (struct box){ x + rendered.x, (int)max64(rendered.y, -viewport->y),
				   rendered.width, rendered.height });
		x += advance;
	}
}

/* On a display that burns in, the bar is striped, so that the pixel shift rests each dot. */
static void draw_gauge(const struct viewport *viewport, const struct draw_item *item, bool striped)
{
	int width = item->box.width, height = item->box.height - (item->box.height > 6),
	    top = item->box.height - height;
	int length = gauge_length(item->gauge, width - 2);

	viewport_fill(viewport, 0, top, width, height, true);
	viewport_fill(viewport, 1 + length, top + 1, width - 2 - length, height - 2, false);
	for (int x = 2; striped && x < length; x += 3)
		viewport_fill(viewport, x, top + 1, 1, height - 2, false);
}

/* Draws a line, and shades the area below it if the graph has a fixed bottom. While there are fewer
 * values than columns, the values are stretched across the width. */
static void draw_graph(const struct viewport *viewport, const struct draw_item *item, bool burns_in)
{
	const struct history *history = item->row->history;
	int width = item->box.width, height = item->box.height;
	int count = history ? (int)min64(history->count, width) : 0;

	if (count == 0) {
		for (int x = 0; x < width; x += 2)
			viewport_fill(viewport, x, height - 1, 1, 1, true);
		return;
	}

	struct range range = history_range(history, count, item->row->bounds, item->row->span);
	for (int64_t x = 0, before = -1; x < width; x++) {
		double place = (double)(width - 1 - x) * (count - 1) / (double)max64(width - 1, 1);
		int index = (int)place;
		double value =
			history->values[index] +
			(place - index) * ((double)history->values[min64(index + 1, count - 1)] -
					   history->values[index]);

		/* Beside a gap there is nothing to slope towards. */
		value = isnan(value) ? history->values[(int)(place + 0.5)] : value;
		if (isnan(value)) {
			before = -1;
			continue;
		}

		int64_t top = height - range_scale(range, value, height),
			from = before < 0 ? top : before;

		if (!burns_in || top != from || (x + top) % 2 == 0)
			viewport_fill(viewport, x, min64(top, from + 1), 1,
				      max64(llabs(top - from), 1), true);
		for (int64_t y = top + (x + top) % 2; y < height && !isnan(item->row->bounds.low);
		     y += 2)
			viewport_fill(viewport, x, y, 1, 1, true);
		before = top;
	}
}

static void draw_item(const struct viewport *viewport, const struct draw_item *item,
		      const struct layout_target *target, const struct surface *surface)
{
	struct box box = { 0, 0, item->box.width, item->box.height };
	struct bitmap picture;

	switch (item->kind) {
	case DRAW_TEXT:
		draw_text(viewport, item, target, surface->unifont);
		break;
	case DRAW_ICON:
		if (icon_draw(&picture, item->text.chars[0], box.width))
			blit(viewport, &picture, box);
		break;
	case DRAW_RULE:
		for (int x = 0; x < box.width; x += 2)
			viewport_fill(viewport, x, 0, 1, 1, true);
		break;
	case DRAW_GAUGE:
		draw_gauge(viewport, item, surface->burns_in);
		break;
	case DRAW_GRAPH:
		draw_graph(viewport, item, surface->burns_in);
		break;
	case DRAW_PANEL:
		break;
	case DRAW_IMAGE:
		box = image_size(target, item->row, box.width, box.height);
		bitmap_shrink(&picture, box.width, box.height, item->row->image,
			      item->row->image_width, item->row->image_height);
		blit(viewport, &picture, box);
		break;
	}
}

void card_draw_dots(struct raster *dots, const struct draw_list *list,
		    const struct layout_target *target, const struct surface *surface, int shift_x,
		    int shift_y)
{
	for (const struct draw_item *item = list->items; item < list->items + list->count; item++) {
		struct viewport viewport = { dots, item->box.x + shift_x, item->box.y + shift_y,
					     .right = surface->width, .bottom = surface->height };

		draw_item(&viewport, item, target, surface);
	}
}
