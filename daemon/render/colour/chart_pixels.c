#include "daemon/render/colour/chart_pixels.h"

#include <math.h>

#include "layout/draw_list.h"

/* A graph gives each value at least this many pixels. */
#define VALUE_WIDTH_MIN 3
#define GRAPH_STEPS 1024
/* Where a bound follows the values, the line stays this share of the height away from that edge. */
#define GRAPH_FLOOR 0.15F
#define GRAPH_HEADROOM 0.05F

/* The filled part starts as a disc, so that its ends stay round. */
void gauge_draw_pixels(struct scene *scene, struct box box, const struct theme *theme,
		       enum tone tone, int promille)
{
	int round = (int)min64(box.height, box.width / 2);

	scene_add_box(scene, box,
		      theme->colours[tone == TONE_ALERT_INK ? TONE_ALERT_TRACK : TONE_TRACK],
		      box.height);
	box.width =
		promille ? (int)max64(gauge_length(promille, (int)max64(box.width, 2)), round) : 0;
	scene_add_box(scene, box, theme->colours[tone], box.height);
}

void graph_draw_pixels(struct scene *scene, struct box box, const struct theme *theme,
		       enum tone tone, int radius, struct graph_values graph)
{
	const struct history *history = graph.history;
	int count = history ? (int)min64(history->count, box.width / VALUE_WIDTH_MIN + 1) : 0;
	float values[HISTORY_MAX];

	if (count == 0 || box.height < 2 * radius + 3) {
		scene_add_box(
			scene,
			(struct box){ box.x, box_bottom(box) - 2 * radius, box.width, 2 * radius },
			theme->colours[TONE_TRACK], 0);
		return;
	}

	struct range range = history_range(history, count, graph.bounds, graph.span);
	float low = isnan(graph.bounds.low) ? GRAPH_FLOOR : 0;
	float high = isnan(graph.bounds.high) ? 1 - GRAPH_HEADROOM : 1;
	for (int i = 0; i < count; i++) {
		int64_t steps = range_scale(range, history->values[count - 1 - i], GRAPH_STEPS + 1);

		values[i] = steps ? low + (high - low) * (float)(steps - 1) / GRAPH_STEPS : NAN;
	}
	scene_add(scene, (struct shape){ SHAPE_GRAPH, box, theme->colours[tone], radius,
					 .data = values, (size_t)count * sizeof(values[0]) });
}
