/* colour_render.h: the parts of a colour picture that are not a card. */
#ifndef DAEMON_RENDER_COLOUR_RENDER_H
#define DAEMON_RENDER_COLOUR_RENDER_H

#include "backends/frame.h"
#include "daemon/render/colour/scene.h"
#include "daemon/screens/screen.h"

struct marks {
	bool held;
	const char *notice;   /* ASCII, or NULL */
	int shift_x, shift_y; /* against burn-in, in pixels */
};

/* Adds the background, which comes first in every scene. */
void colour_draw_paper(struct scene *scene, const struct surface *surface);

/* Makes the scene of a frame that has no card. */
void colour_draw_cells(struct scene *scene, const struct frame *frame,
		       const struct surface *surface);

/* Completes the scene of a screen whose frame is finished. A card is in the scene already, and gets
 * its widgets and the marks. Any other screen is drawn from the frame's cells. */
void colour_finish(struct scene *scene, const struct frame *frame, const struct screen *screen,
		   const struct surface *surface, const struct marks *marks, int64_t age_ns);

#endif
