#include "clients/ctl/png_input.h"

#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"

#define PIXELS_MAX 50000000

/* Standard input cannot be read twice, so the bytes of the first reading are kept. */
struct recorder {
	FILE *file, *copy;
};

static ssize_t read_and_record(void *context, char *bytes, size_t size)
{
	struct recorder *recorder = context;
	size_t count = fread(bytes, 1, size, recorder->file);

	return fwrite(bytes, 1, count, recorder->copy) == count ? (ssize_t)count : -1;
}

/* Returns the pixels in this format of libpng's, or NULL with the cause in input->error. */
static uint8_t *decode(struct png_input *input, FILE *file, uint32_t format)
{
	png_image image = { .version = PNG_IMAGE_VERSION };
	uint8_t *pixels = NULL;

	if (png_image_begin_read_from_stdio(&image, file)) {
		bool fits = (uint64_t)image.width * image.height <= PIXELS_MAX;

		image.format = format;
		/* Viewers take a file of 16 bits that names no gamma to be sRGB, like any other. */
		if (format == PNG_FORMAT_RGBA)
			image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
		pixels = fits ? or_exit(malloc((size_t)image.width * image.height *
					       PNG_IMAGE_PIXEL_SIZE(format)))
			      : NULL;
		if (!fits)
			snprintf(image.message, sizeof(image.message),
				 "the picture has more pixels than the limit of %d", PIXELS_MAX);
	}
	if (pixels && !png_image_finish_read(&image, NULL, pixels, 0, NULL)) {
		free(pixels);
		pixels = NULL;
	}
	input->width = (int)image.width;
	input->height = (int)image.height;
	snprintf(input->error, sizeof(input->error), "%s", image.message);
	png_image_free(&image);
	return pixels;
}

/* Frees the whole picture, and returns the shrunk one. */
static struct rgba shrink(struct rgba whole, struct box room)
{
	struct box size = rgba_fit(whole, room);

	while (!colour_image_size_is_valid(size.width, size.height))
		size = rgba_fit(whole, (struct box){ 0, 0, (int)max64(size.width - 1, 1),
						     (int)max64(size.height - 1, 1) });

	struct rgba shrunk = { size.width, size.height, NULL };
	uint8_t *at = shrunk.bytes = or_exit(malloc(rgba_size(shrunk)));
	for (int y = 0; y < size.height; y++) {
		for (int x = 0; x < size.width; x++) {
			uint32_t pixel = rgba_shrunk_pixel(whole, size.width, size.height, x, y);

			*at++ = (uint8_t)(pixel >> 16);
			*at++ = (uint8_t)(pixel >> 8);
			*at++ = (uint8_t)pixel;
			*at++ = (uint8_t)(pixel >> 24);
		}
	}
	free(whole.bytes);
	return shrunk;
}

/* The colours come first, so that only one whole picture is in memory at a time. */
static void decode_both(struct png_input *input, FILE *file, struct box room)
{
	char *bytes = NULL;
	size_t size = 0;
	struct recorder recorder = { file, or_exit(open_memstream(&bytes, &size)) };
	FILE *first = or_exit(
		fopencookie(&recorder, "r", (cookie_io_functions_t){ .read = read_and_record }));
	uint8_t *pixels = decode(input, first, PNG_FORMAT_RGBA);

	fclose(first);
	fclose(recorder.copy);
	if (pixels) {
		FILE *second = or_exit(fmemopen(bytes, size, "r"));

		input->colour = shrink((struct rgba){ input->width, input->height, pixels }, room);
		input->greys = decode(input, second, PNG_FORMAT_GA);
		fclose(second);
	}
	free(bytes);
}

bool png_input_read(struct png_input *input, const char *path, struct box room)
{
	FILE *file = fopen(strcmp(path, "-") == 0 ? "/dev/stdin" : path, "re");

	*input = (struct png_input){ 0 };
	if (!file) {
		snprintf(input->error, sizeof(input->error), "%s", strerror(errno));
		return false;
	}
	if (box_is_empty(room))
		input->greys = decode(input, file, PNG_FORMAT_GA);
	else
		decode_both(input, file, room);
	fclose(file);
	return input->greys;
}

void png_input_free(struct png_input *input)
{
	free(input->greys);
	free(input->colour.bytes);
}
