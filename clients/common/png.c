#include "clients/common/png.h"

#include <png.h>
#include <stdlib.h>

#include "clients/common/geometry.h"

bool snapshot_write_png(const struct snapshot *snapshot, FILE *out)
{
	int width = geometry_width(snapshot) * GEOMETRY_PITCH,
	    height = geometry_height(snapshot) * GEOMETRY_PITCH;
	png_image image = { .version = PNG_IMAGE_VERSION,
			    .width = (png_uint_32)width,
			    .height = (png_uint_32)height,
			    .format = PNG_FORMAT_RGB };
	uint8_t *pixels = malloc((size_t)width * (size_t)height * 3);

	if (!pixels)
		return false;
	geometry_paint(pixels, (size_t)width, snapshot);

	bool written = png_image_write_to_stdio(&image, out, 0, pixels, 0, NULL);
	free(pixels);
	return written;
}
