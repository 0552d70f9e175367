#include "daemon/render/colour/card_pixels.h"

#include <math.h>

/* A graph gives each value at least this many pixels. */
#define VALUE_WIDTH_MIN 3
#define GRAPH_STEPS 1024

/* The filled part starts as a disc, so that its ends stay round. */
static void add_gauge(struct scene *scene, const struct draw_item *item, struct box box,
		      const struct theme *theme)
{
	int round = (int)min64(box.height, box.width / 2);

	scene_add_box(scene, box,
		      theme->colours[item->tone == TONE_ALERT_INK ? TONE_ALERT_TRACK : TONE_TRACK],
		      box.height);
	box.width = item->gauge
			    ? (int)max64(gauge_length(item->gauge, (int)max64(box.width, 2)), round)
			    : 0;
	scene_add_box(scene, box, theme->colours[item->tone], box.height);
}

/* While there are few values, they are stretched across the width. */
static void add_graph(struct scene *scene, const struct draw_item *item, struct box box,
		      const struct theme *theme)
{
	const struct history *history = item->row->history;
	int count = history ? (int)min64(history->count, box.width / VALUE_WIDTH_MIN + 1) : 0,
	    radius = 1 + (box.height > 150) + (box.height > 400);
	float values[HISTORY_MAX];

	if (count == 0 || box.height < 2 * radius + 3) {
		scene_add_box(
			scene,
			(struct box){ box.x, box_bottom(box) - 2 * radius, box.width, 2 * radius },
			theme->colours[TONE_TRACK], 0);
		return;
	}

	struct range range = history_range(history, count, item->row->bounds, item->row->span);
	for (int i = 0; i < count; i++) {
		int64_t steps = range_scale(range, history->values[count - 1 - i], GRAPH_STEPS + 1);

		values[i] = steps ? (float)(steps - 1) / GRAPH_STEPS : NAN;
	}
	scene_add(scene, (struct shape){ SHAPE_GRAPH, box, theme->colours[item->tone], radius,
					 .data = values, (size_t)count * sizeof(values[0]) });
}

/* Dots are enlarged by a whole factor where there is room, so that they all have one size. */
static void add_image(struct scene *scene, const struct card_row *row, struct box box,
		      uint32_t colour)
{
	int width = row->image_width, height = row->image_height,
	    factor = (int)min64(box.width / width, box.height / height);
	struct box size = { 0, 0, width * factor, height * factor };

	if (factor == 0) {
		size.width = (int)min64(box.width, (int64_t)box.height * width / height);
		size.height = (int)max64((int64_t)size.width * height / width, 1);
	}
	size.x = box.x + (box.width - size.width) / 2;
	size.y = box.y + (box.height - size.height) / 2;
	scene_add(scene,
		  (struct shape){ SHAPE_DOTS, size, colour, .across = width, height,
				  row->image->rows, (size_t)height * sizeof(row->image->rows[0]) });
}

void card_draw_pixels(struct scene *scene, const struct draw_list *list, const struct theme *theme,
		      int shift_x, int shift_y)
{
	for (const struct draw_item *item = list->items; item < list->items + list->count; item++) {
		struct box box = { item->box.x + shift_x, item->box.y + shift_y, item->box.width,
				   item->box.height };
		uint32_t colour = theme->colours[item->tone];

		switch (item->kind) {
		case DRAW_TEXT:
		case DRAW_ICON:
			scene_add(scene,
				  (struct shape){
					  item->kind == DRAW_TEXT ? SHAPE_TEXT : SHAPE_ICON, box,
					  colour, .font = item->font, .data = item->text.chars,
					  item->text.length * sizeof(item->text.chars[0]) });
			break;
		case DRAW_RULE:
		case DRAW_PANEL:
			scene_add_box(scene, box, colour, item->radius);
			break;
		case DRAW_GAUGE:
			add_gauge(scene, item, box, theme);
			break;
		case DRAW_GRAPH:
			add_graph(scene, item, box, theme);
			break;
		case DRAW_IMAGE:
			add_image(scene, item->row, box, colour);
			break;
		}
	}
}
