/* scene.h: a picture for a colour screen, as a list of shapes from the back to the front.
 *
 * A scene holds copies of all that it shows, so it can be painted after its card has changed. */
#ifndef DAEMON_RENDER_COLOUR_SCENE_H
#define DAEMON_RENDER_COLOUR_SCENE_H

#include "backends/font/smooth/smooth.h"
#include "common/array.h"
#include "common/changes.h"
#include "common/colour_image.h"
#include "common/text.h"

enum shape_kind {
	SHAPE_BOX,
	SHAPE_TEXT,  /* Its data are characters. */
	SHAPE_ICON,  /* Its data are one character. */
	SHAPE_GRAPH, /* Its data are floats from 0 at the bottom to 1, the oldest first; NAN is a
			gap. */
	SHAPE_DOTS,  /* Its data are rows of bits, which are stretched over the box. */
	SHAPE_IMAGE, /* image_shape.h makes these. */
};

struct shape {
	enum shape_kind kind;
	struct box box; /* A text's box runs from the top of its capitals to its baseline. */
	uint32_t colour;
	int radius;	  /* of a box's corners, or half the thickness of a graph's line */
	struct font font; /* of a text */
	int advance;	  /* of each character of a text, or 0 for their own */
	int across, down; /* the numbers of dots */
	const void *data;
	size_t size;
	struct colour_image *image; /* The scene shares it, and does not copy it. */

	/* scene_add() sets these two. */
	struct box bounds; /* The shape paints nothing outside this box. */
	uint64_t hash;
};

/* A zeroed scene is empty. */
struct scene {
	ARRAY_OF(struct shape);
};

/* Copies the shape and its data. Without memory, the shape is left out. */
void scene_add(struct scene *scene, struct shape shape);
void scene_add_box(struct scene *scene, struct box box, uint32_t colour, int radius);

void scene_clear(struct scene *scene);
void scene_free(struct scene *scene);

/* Adds the boxes outside which the two scenes look the same. */
void scene_compare(const struct scene *before, const struct scene *after, struct changes *changes);

/* Adds the boxes of the scene's texts. Dots count as text unless they are all blank. */
void scene_find_text(const struct scene *scene, struct changes *boxes);

#endif
