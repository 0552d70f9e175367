/* colour_image.h: an image in colour, with transparency. It is filled once from the top, and never
 * changes after that, so its users share it by counting references. */
#ifndef COMMON_COLOUR_IMAGE_H
#define COMMON_COLOUR_IMAGE_H

#include "common/box.h"

#define IMAGE_PIXELS_MAX 2073600 /* 1920x1080 */
#define IMAGE_SIDE_MAX 9999
#define IMAGE_PIXEL_BYTES 4

/* The pixels go row by row. Each has bytes for red, green, blue and opacity, as in a PNG. */
struct rgba {
	int width, height;
	uint8_t *bytes;
};

struct colour_image {
	struct rgba rgba;
	size_t filled; /* in bytes */
	int references;
	uint64_t hash; /* of a whole image, and never 0; files are named for it */
	uint64_t row_hashes[];
};

static inline size_t rgba_size(struct rgba rgba)
{
	return (size_t)rgba.width * (size_t)rgba.height * IMAGE_PIXEL_BYTES;
}

/* Centres the pixels in the room: at their own size if they fit, or else shrunk in proportion. */
struct box rgba_fit(struct rgba rgba, struct box room);

/* Returns the pixel at x, y of a copy that is shrunk to width by height, as 0xAARRGGBB. It is the
 * mean of the area that it covers, in which a pixel counts by its opacity. */
uint32_t rgba_shrunk_pixel(struct rgba rgba, int width, int height, int x, int y);

bool colour_image_size_is_valid(int64_t width, int64_t height);
/* Returns the memory that an image of this size takes. */
size_t colour_image_bytes(int width, int height);

/* The size must be valid. Returns an empty image with one reference, or NULL without memory. */
struct colour_image *colour_image_create(int width, int height);
/* Adds the next bytes. Returns false, and adds nothing, if there are more than the image lacks. */
bool colour_image_fill(struct colour_image *image, const uint8_t *bytes, size_t count);
bool colour_image_is_whole(const struct colour_image *image);

/* Both functions take NULL. The first returns its argument. */
struct colour_image *colour_image_share(struct colour_image *image);
void colour_image_release(struct colour_image *image);

#endif
