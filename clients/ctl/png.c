#include "clients/ctl/png.h"

#include <png.h>
#include <stdlib.h>

#include "clients/ctl/geometry.h"

/* Pixels from one dot to the next; the last of them is the gap between the two. */
#define PITCH 5

static void paint(uint8_t *pixels, const struct snapshot *snapshot, int width, int height)
{
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			bool gap = x % PITCH == PITCH - 1 || y % PITCH == PITCH - 1;
			uint32_t colour = geometry_colour(snapshot, x / PITCH, y / PITCH, true);

			if (gap)
				colour = colour_mix(colour, snapshot->paper, 50);
			*pixels++ = (uint8_t)(colour >> 16);
			*pixels++ = (uint8_t)(colour >> 8);
			*pixels++ = (uint8_t)colour;
		}
	}
}

bool snapshot_write_png(const struct snapshot *snapshot, FILE *out)
{
	int width = geometry_width(snapshot) * PITCH, height = geometry_height(snapshot) * PITCH;
	png_image image = { .version = PNG_IMAGE_VERSION,
			    .width = (png_uint_32)width,
			    .height = (png_uint_32)height,
			    .format = PNG_FORMAT_RGB };
	uint8_t *pixels = malloc((size_t)width * (size_t)height * 3);

	if (!pixels)
		return false;
	paint(pixels, snapshot, width, height);

	bool written = png_image_write_to_stdio(&image, out, 0, pixels, 0, NULL);
	free(pixels);
	return written;
}
