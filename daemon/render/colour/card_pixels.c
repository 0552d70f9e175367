#include "daemon/render/colour/card_pixels.h"

#include "daemon/render/colour/chart_pixels.h"
#include "daemon/render/colour/image_shape.h"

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
			/* A panel that starts in the corner is the screen's background, which
			 * stays. */
			scene_add_box(scene, item->box.x || item->box.y ? box : item->box, colour,
				      item->radius);
			break;
		case DRAW_GAUGE:
			gauge_draw_pixels(scene, box, theme, item->tone, item->gauge);
			break;
		case DRAW_GRAPH:
			graph_draw_pixels(scene, box, theme, item->tone, item->radius,
					  (struct graph_values){ item->row->history,
								 item->row->bounds,
								 item->row->span });
			break;
		case DRAW_IMAGE:
			if (item->row->colour_image)
				image_shapes_add(scene, item->row->colour_image, box);
			else
				add_image(scene, item->row, box, colour);
			break;
		}
	}
}
