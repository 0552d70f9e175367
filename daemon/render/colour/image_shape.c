#include "daemon/render/colour/image_shape.h"

#include "common/hash.h"

#define BAND_ROWS 32

/* This is a shape's data, so it goes into the shape's hash. */
struct band {
	struct box whole; /* where the whole image is */
	int image_width, image_height;
	uint64_t hash; /* of the image's rows that the band shows */
};

void image_shapes_add(struct scene *scene, struct colour_image *image, struct box room)
{
	const struct rgba rgba = image->rgba;
	const struct box whole = rgba_fit(rgba, room);

	if (box_is_empty(room))
		return;
	for (int top = 0; top < whole.height; top += BAND_ROWS) {
		int rows = (int)min64(BAND_ROWS, whole.height - top);
		int64_t end = divide_up((int64_t)(top + rows) * rgba.height, whole.height);
		struct band band = { whole, rgba.width, rgba.height, HASH_START };

		for (int y = top * rgba.height / whole.height; y < end; y++)
			band.hash = hash_mix(band.hash, image->row_hashes[y]);
		scene_add(scene, (struct shape){ SHAPE_IMAGE,
						 { whole.x, whole.y + top, whole.width, rows },
						 .data = &band,
						 .size = sizeof(band),
						 .image = image });
	}
}

void image_shape_paint(const struct pixmap *pixmap, const struct shape *shape, struct box clip)
{
	const struct box whole = ((const struct band *)shape->data)->whole;

	for (int y = clip.y; y < box_bottom(clip); y++) {
		uint32_t *pixel = pixmap_at(pixmap, clip.x, y);

		for (int x = clip.x; x < box_right(clip); x++, pixel++) {
			uint32_t above = rgba_shrunk_pixel(shape->image->rgba, whole.width,
							   whole.height, x - whole.x, y - whole.y);

			*pixel = pixel_blend(*pixel, above, above >> 24);
		}
	}
}

int image_shapes_effort(const struct scene *scene)
{
	int64_t most = 1;

	for (size_t i = 0; i < scene->count; i++) {
		const struct shape *shape = &scene->list[i];
		const struct band *band = shape->data;

		if (shape->image)
			most = max64(most,
				     divide_up(band->image_width, band->whole.width) *
					     divide_up(band->image_height, band->whole.height));
	}
	return (int)most;
}
