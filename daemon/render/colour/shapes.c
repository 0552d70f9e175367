#include "daemon/render/colour/shapes.h"

#include <math.h>

#include "common/bitmap.h"
#include "daemon/render/colour/image_shape.h"

/* The area below a graph's line has this much of the line's colour, out of 255. */
#define GRAPH_FILL 56

static float root_of(float square)
{
	return __builtin_sqrtf(square);
}

/* Returns how much of a pixel is covered whose middle lies this far inside an edge. */
static unsigned cover_at(float depth)
{
	return depth <= -0.5F ? 0 : depth >= 0.5F ? 255 : (unsigned)((depth + 0.5F) * 255);
}

static void fill(uint32_t *pixels, int count, uint32_t colour)
{
	for (int i = 0; i < count; i++)
		pixels[i] = colour;
}

static void paint_box(const struct pixmap *pixmap, const struct shape *shape, struct box clip)
{
	const struct box box = shape->box;
	float radius = (float)min64(INT64_C(2) * shape->radius, min64(box.width, box.height)) / 2;

	for (int y = clip.y; y < box_bottom(clip); y++) {
		float down = radius - 0.5F - (float)min64(y - box.y, box_bottom(box) - 1 - y);
		int corner = down > 0 ? (int)(radius + 0.5F) : 0;
		struct box flat = box_intersect(box_inset(box, corner, 0), clip);

		if (flat.width > 0)
			fill(pixmap_at(pixmap, flat.x, y), flat.width, shape->colour);
		for (int x = clip.x; corner && x < box_right(clip); x++) {
			if (x == flat.x && flat.width > 0) {
				x += flat.width - 1;
				continue;
			}

			float across =
				radius - 0.5F - (float)min64(x - box.x, box_right(box) - 1 - x);
			uint32_t *pixel = pixmap_at(pixmap, x, y);
			*pixel = pixel_blend(
				*pixel, shape->colour,
				cover_at(radius - root_of(across * across + down * down)));
		}
	}
}

static void paint_mask(const struct pixmap *pixmap, const struct mask *mask, int left, int top,
		       uint32_t colour, struct box clip)
{
	if (!mask)
		return;
	left += mask->box.x;
	top += mask->box.y;
	clip = box_intersect(clip, (struct box){ left, top, mask->box.width, mask->box.height });
	for (int y = clip.y; clip.width > 0 && y < box_bottom(clip); y++) {
		const uint8_t *cover = &mask->cover[(y - top) * mask->box.width + clip.x - left];
		uint32_t *pixel = pixmap_at(pixmap, clip.x, y);

		for (int i = 0; i < clip.width; i++) {
			if (cover[i])
				pixel[i] = pixel_blend(pixel[i], colour, cover[i]);
		}
	}
}

/* A text that is wider than its box ends with its last whole character. */
static void paint_text(const struct pixmap *pixmap, const struct shape *shape, struct box clip,
		       struct smooth_fonts *fonts, struct unifont *unifont)
{
	const uint32_t *chars = shape->data;
	int x = shape->box.x;

	for (size_t i = 0; i < shape->size / sizeof(*chars); i++) {
		int advance = shape->advance ? shape->advance
					     : smooth_advance(fonts, shape->font, chars[i]);

		if (x + advance > box_right(shape->box))
			return;
		if (chars[i] != ' ')
			paint_mask(pixmap,
				   smooth_character(fonts, shape->font, chars[i], advance, unifont),
				   x, box_bottom(shape->box), shape->colour, clip);
		x += advance;
	}
}

/* Returns the y of a graph's line at the middle of a column, or NAN in a gap. Between two values
 * the line eases from one to the other. */
static float line_at(const struct shape *shape, int x)
{
	const float *values = shape->data;
	const struct box box = shape->box;
	int last = (int)(shape->size / sizeof(*values)) - 1;
	float place = (float)(clamp64(x - box.x, 0, box.width - 1) * last) /
		      (float)max64(box.width - 1, 1),
	      part = place - (float)(int)place,
	      value = values[(int)place] +
		      part * part * (3 - 2 * part) *
			      (values[min64((int)place + 1, last)] - values[(int)place]);

	value = isnan(value) ? values[(int)(place + 0.5F)] : value;
	return (float)(box_bottom(box) - shape->radius - 1) -
	       value * (float)(box.height - 2 * shape->radius - 2);
}

/* Returns the square of the distance from the origin to a segment that is one pixel wide. */
static float square_distance(float x, float y, float rise)
{
	float part = -(x + y * rise) / (1 + rise * rise);

	part = part < 0 ? 0 : part > 1 ? 1 : part;
	x += part;
	y += part * rise;
	return x * x + y * y;
}

#define GRAPH_REACH_MAX 4

static void paint_graph_column(const struct pixmap *pixmap, const struct shape *shape,
			       struct box clip, int x)
{
	int reach = (int)min64(shape->radius, GRAPH_REACH_MAX);
	float line[2 * GRAPH_REACH_MAX + 1] = { 0 }, middle = line_at(shape, x), top = middle,
					 bottom = middle, radius = (float)reach;

	if (isnan(middle))
		return;
	for (int i = 0; i <= 2 * reach; i++) {
		line[i] = line_at(shape, x - reach + i);
		line[i] = isnan(line[i]) ? middle : line[i];
		top = line[i] < top ? line[i] : top;
		bottom = line[i] > bottom ? line[i] : bottom;
	}
	for (int y = (int)max64(clip.y, (int)top - reach - 1); y < box_bottom(clip); y++) {
		uint32_t *pixel = pixmap_at(pixmap, x, y);
		float centre = (float)y + 0.5F, nearest = INFINITY;

		if (centre > middle)
			*pixel = pixel_blend(*pixel, shape->colour, GRAPH_FILL);
		if (centre > bottom + radius + 1)
			continue;
		for (int i = 0; i < 2 * reach; i++) {
			float square = square_distance((float)(i - reach), line[i] - centre,
						       line[i + 1] - line[i]);

			nearest = square < nearest ? square : nearest;
		}
		*pixel = pixel_blend(*pixel, shape->colour, cover_at(radius - root_of(nearest)));
	}
}

static void paint_dots(const struct pixmap *pixmap, const struct shape *shape, struct box clip)
{
	const struct box box = shape->box;
	size_t stride = shape->size / (size_t)shape->down;

	for (int y = clip.y; y < box_bottom(clip); y++) {
		const uint8_t *row = (const uint8_t *)shape->data +
				     (size_t)((y - box.y) * shape->down / box.height) * stride;

		for (int x = clip.x; x < box_right(clip); x++) {
			if (row_dot(row, (x - box.x) * shape->across / box.width))
				*pixmap_at(pixmap, x, y) = shape->colour;
		}
	}
}

void shape_paint(const struct pixmap *pixmap, const struct shape *shape, struct smooth_fonts *fonts,
		 struct unifont *unifont)
{
	struct box clip = box_intersect(shape->bounds, pixmap->box);

	if (box_is_empty(clip))
		return;
	switch (shape->kind) {
	case SHAPE_BOX:
		paint_box(pixmap, shape, clip);
		break;
	case SHAPE_TEXT:
		paint_text(pixmap, shape, clip, fonts, unifont);
		break;
	case SHAPE_ICON:
		paint_mask(pixmap,
			   smooth_icon(fonts, *(const uint32_t *)shape->data, shape->box.width),
			   shape->box.x, shape->box.y, shape->colour, clip);
		break;
	case SHAPE_GRAPH:
		for (int x = clip.x; x < box_right(clip); x++)
			paint_graph_column(pixmap, shape, clip, x);
		break;
	case SHAPE_IMAGE:
		image_shape_paint(pixmap, shape, clip);
		break;
	case SHAPE_DOTS:
		paint_dots(pixmap, shape, clip);
		break;
	}
}
