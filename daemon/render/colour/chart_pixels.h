/* chart_pixels.h: gauges and graphs as shapes, for cards and for widgets. */
#ifndef DAEMON_RENDER_COLOUR_CHART_PIXELS_H
#define DAEMON_RENDER_COLOUR_CHART_PIXELS_H

#include "backends/theme.h"
#include "common/history.h"
#include "daemon/render/colour/scene.h"

struct graph_values {
	const struct history *history; /* may be NULL */
	struct range bounds;	       /* A NAN bound follows the values. */
	double span;		       /* the least range */
};

void gauge_draw_pixels(struct scene *scene, struct box box, const struct theme *theme,
		       enum tone tone, int promille);

/* Adds a graph that fills the box's width, even while it has few values. radius is half the
 * thickness of the graph's line. */
void graph_draw_pixels(struct scene *scene, struct box box, const struct theme *theme,
		       enum tone tone, int radius, struct graph_values graph);

#endif
