#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "clients/ctl/feed.h"
#include "clients/ctl/picture.h"
#include "clients/ctl/verbs.h"

/* Pixels from one dot to the next; the last of them is the gap between the two. */
#define PITCH 5

static void paint(uint8_t *pixels, const struct glass *glass, int width, int height)
{
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			bool gap = x % PITCH == PITCH - 1 || y % PITCH == PITCH - 1;
			uint32_t colour = picture_colour(glass, x / PITCH, y / PITCH, true);

			if (gap)
				colour = colour_mix(colour, glass->paper, 50);
			*pixels++ = (uint8_t)(colour >> 16);
			*pixels++ = (uint8_t)(colour >> 8);
			*pixels++ = (uint8_t)colour;
		}
	}
}

static int save(const struct glass *glass, const char *path)
{
	int width = picture_width(glass) * PITCH, height = picture_height(glass) * PITCH;
	png_image image = { .version = PNG_IMAGE_VERSION,
			    .width = (png_uint_32)width,
			    .height = (png_uint_32)height,
			    .format = PNG_FORMAT_RGB };
	uint8_t *pixels = malloc((size_t)width * (size_t)height * 3);
	FILE *file = pixels ? fopen(strcmp(path, "-") == 0 ? "/dev/stdout" : path, "we") : NULL;
	bool saved = false;

	if (file) {
		paint(pixels, glass, width, height);
		saved = png_image_write_to_stdio(&image, file, 0, pixels, 0, NULL);
		saved = fclose(file) == 0 && saved;
	}

	int status = saved ? EXIT_SUCCESS
			   : cli_fail(EXIT_FAILURE, "cannot write %s: %s", path, strerror(errno));
	free(pixels);
	return status;
}

int verb_screenshot(const struct cli *cli)
{
	struct glass glass = { 0 };
	struct remote remote;
	int err = feed_open(&remote, cli);

	while (err == 0 && glass.rows == 0)
		err = feed_read(&remote, &glass, REMOTE_PATIENCE_MS);
	remote_close(&remote);
	return err < 0 ? cli_fail(EXIT_FAILURE, "%s", remote.error) : save(&glass, cli->argv[1]);
}
