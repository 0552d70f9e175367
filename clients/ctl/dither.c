#include "clients/ctl/dither.h"

#include <string.h>

#include "common/util.h"

#define FULL 255

/* Returns the mean ink of the pixels that one dot covers, from 0 to FULL. */
static int coverage(const struct png_input *image, bool light_dots, int x, int y, int width,
		    int height)
{
	int64_t left = x * (int64_t)image->width / width,
		right = max64((x + 1) * (int64_t)image->width / width, left + 1);
	int64_t top = y * (int64_t)image->height / height,
		bottom = max64((y + 1) * (int64_t)image->height / height, top + 1);
	int64_t sum = 0;

	for (int64_t row = top; row < bottom; row++) {
		for (int64_t col = left; col < right; col++) {
			const uint8_t *pixel = &image->greys[2 * (row * image->width + col)];

			sum += (light_dots ? pixel[0] : FULL - pixel[0]) * pixel[1] / FULL;
		}
	}
	return (int)(sum / ((right - left) * (bottom - top)));
}

/* This is Floyd-Steinberg dithering: each dot's error goes to the neighbours still to come. */
void dither(struct dithered *out, struct dither_target target, const struct png_input *image)
{
	bool wide = (int64_t)image->width * target.height > (int64_t)image->height * target.width;
	int width = wide ? target.width
			 : (int)max64((int64_t)image->width * target.height / image->height, 1);
	int height = wide ? (int)max64((int64_t)image->height * target.width / image->width, 1)
			  : target.height;
	int left = target.centre ? (target.width - width) / 2 : 0,
	    top = (target.height - height) / 2;
	int errors[2][BITMAP_WIDTH_MAX + 2] = { 0 };

	memset(&out->dots, 0, sizeof(out->dots));
	for (int y = 0; y < height; y++) {
		int *here = errors[y % 2] + 1, *below = errors[(y + 1) % 2] + 1;

		memset(below - 1, 0, sizeof(errors[0]));
		for (int x = 0; x < width; x++) {
			int level = coverage(image, target.light_dots, x, y, width, height) +
				    here[x] / 16;
			int error = level > FULL / 2 ? level - FULL : level;

			bitmap_put(&out->dots, left + x, top + y, level > FULL / 2);
			here[x + 1] += 7 * error;
			below[x - 1] += 3 * error;
			below[x] += 5 * error;
			below[x + 1] += error;
		}
	}
	out->width = target.centre ? target.width : width;
	out->height = target.height;
}
