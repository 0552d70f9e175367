#include "tests/pictures/palette.h"

#include <png.h>

#include "tests/support/test.h"

#define PALETTE_SIZE 256
#define RGB_COLOURS (1 << 24)

struct colour {
	uint32_t rgb;
	int64_t pixels;
	int64_t error; /* the square of the distance to the nearest entry of the palette */
	uint8_t nearest;
};

static int64_t square_distance(uint32_t a, uint32_t b)
{
	int64_t sum = 0;

	for (int shift = 0; shift <= 16; shift += 8) {
		int64_t difference = (int64_t)(a >> shift & 0xff) - (b >> shift & 0xff);

		sum += difference * difference;
	}
	return sum;
}

/* Each entry goes to the colour whose pixels are worst off so far. Flat areas thus stay exact. */
static void choose_palette(struct colour *colours, size_t count, uint8_t palette[][3])
{
	for (int entry = 0; entry < PALETTE_SIZE; entry++) {
		const struct colour *worst = colours;

		for (const struct colour *colour = colours; colour < colours + count; colour++) {
			if (colour->pixels * colour->error > worst->pixels * worst->error)
				worst = colour;
		}
		for (int i = 0; i < 3; i++)
			palette[entry][i] = (uint8_t)(worst->rgb >> (16 - 8 * i));
		for (struct colour *colour = colours; colour < colours + count; colour++) {
			int64_t error = square_distance(colour->rgb, worst->rgb);

			colour->nearest = error < colour->error ? (uint8_t)entry : colour->nearest;
			colour->error = min64(error, colour->error);
		}
	}
}

bool save_with_palette(const uint32_t *pixels, int width, int height, const char *path)
{
	size_t size = (size_t)width * (size_t)height, count = 0;
	uint32_t *numbers = calloc(RGB_COLOURS, sizeof(*numbers)); /* of the colours, from 1 */
	struct colour *colours = calloc(size < RGB_COLOURS ? size : RGB_COLOURS, sizeof(*colours));
	uint8_t *entries = malloc(size), palette[PALETTE_SIZE][3];
	png_image image = { .version = PNG_IMAGE_VERSION,
			    .width = (png_uint_32)width,
			    .height = (png_uint_32)height,
			    .format = PNG_FORMAT_RGB_COLORMAP,
			    .colormap_entries = PALETTE_SIZE };

	require(numbers && colours && entries);
	for (size_t i = 0; i < size; i++) {
		if (!numbers[pixels[i]]) {
			colours[count] = (struct colour){ .rgb = pixels[i], .error = RGB_COLOURS };
			numbers[pixels[i]] = (uint32_t)++count;
		}
		colours[numbers[pixels[i]] - 1].pixels++;
	}
	choose_palette(colours, count, palette);
	for (size_t i = 0; i < size; i++)
		entries[i] = colours[numbers[pixels[i]] - 1].nearest;

	bool written = png_image_write_to_file(&image, path, 0, entries, 0, palette);
	if (!written)
		fprintf(stderr, "%s: %s\n", path, image.message);
	free(entries);
	free(colours);
	free(numbers);
	return written;
}
