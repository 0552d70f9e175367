/* shapes.h: paints one shape. A pixel comes out the same whatever part of the shape is painted. */
#ifndef DAEMON_RENDER_COLOUR_SHAPES_H
#define DAEMON_RENDER_COLOUR_SHAPES_H

#include "common/pixmap.h"
#include "daemon/render/colour/scene.h"

/* Paints the part of the shape that lies within the pixmap. unifont may be NULL. */
void shape_paint(const struct pixmap *pixmap, const struct shape *shape, struct smooth_fonts *fonts,
		 struct unifont *unifont);

#endif
