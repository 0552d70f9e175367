/* painter.h: keeps a pixmap showing the latest scene, and paints only what differs.
 *
 * A new scene is compared with the last one, and the boxes that differ are painted strip by strip.
 * The pixels of each strip are then compared, so that a driver gets only those that changed. */
#ifndef DAEMON_RENDER_COLOUR_PAINTER_H
#define DAEMON_RENDER_COLOUR_PAINTER_H

#include "common/pixmap.h"
#include "daemon/render/colour/scene.h"

struct painter {
	struct pixmap pixmap;
	struct changes changed; /* The painter adds to this list, and its owner empties it. */
	uint64_t painted;	/* how many pixels have been painted so far, changed or not */

	struct scene scene;
	struct changes stale;
	uint32_t *strip;
};

/* rectangle_cost is the driver's, in pixels. Returns 0 or -ENOMEM; close the painter in either
 * case. The pixmap starts black. */
int painter_open(struct painter *painter, int width, int height, int rectangle_cost);
void painter_close(struct painter *painter);

/* Takes the scene's shapes, and leaves it empty. Its first shape must cover the whole pixmap. The
 * last scene need not have been painted to its end. */
void painter_set_scene(struct painter *painter, struct scene *scene);

/* Paints at least one strip. Returns true once the pixmap shows the scene, or false at the
 * deadline. */
bool painter_continue(struct painter *painter, struct smooth_fonts *fonts, struct unifont *unifont,
		      int64_t deadline_ns);

#endif
