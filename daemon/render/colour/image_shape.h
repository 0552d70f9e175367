/* image_shape.h: a colour image in a scene. */
#ifndef DAEMON_RENDER_COLOUR_IMAGE_SHAPE_H
#define DAEMON_RENDER_COLOUR_IMAGE_SHAPE_H

#include "common/pixmap.h"
#include "daemon/render/colour/scene.h"

/* Adds a whole image in the middle of the room, and shrinks it if it does not fit. It becomes a
 * shape for each band of rows, so a similar image is painted only in the bands that differ. */
void image_shapes_add(struct scene *scene, struct colour_image *image, struct box room);

/* Lays the shape over the pixmap within clip, which must lie within both. */
void image_shape_paint(const struct pixmap *pixmap, const struct shape *shape, struct box clip);

/* Returns about how many times longer than usual a pixel of the scene can take to paint. */
int image_shapes_effort(const struct scene *scene);

#endif
