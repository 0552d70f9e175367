#include "clients/common/png.h"

#include <errno.h>
#include <png.h>
#include <stdlib.h>

#include "clients/common/cli.h"
#include "clients/common/geometry.h"
#include "common/library.h"

#define GAP_PIXELS 20
/* Up to this many pictures stand in one column, and more stand in two. */
#define COLUMN_PICTURES 3

static int (*write_png)(png_imagep, FILE *, int, const void *, png_int_32, const void *);

static const char *load_libpng(void)
{
	const struct library_function function = { "png_image_write_to_stdio", (void *)&write_png };

	return write_png ? NULL : library_load("libpng16.so.16", &function, 1);
}

static bool write_sheet(const struct snapshot *snapshots, size_t count, FILE *out)
{
	size_t columns = 1 + (count > COLUMN_PICTURES), rows = (count + columns - 1) / columns;
	size_t across = (size_t)geometry_width(snapshots) * GEOMETRY_PITCH + GAP_PIXELS,
	       down = (size_t)geometry_height(snapshots) * GEOMETRY_PITCH + GAP_PIXELS;
	png_image image = { .version = PNG_IMAGE_VERSION,
			    .width = (png_uint_32)(columns * across - GAP_PIXELS),
			    .height = (png_uint_32)(rows * down - GAP_PIXELS),
			    .format = PNG_FORMAT_RGB };
	size_t bytes = 3 * (size_t)image.width * image.height;
	uint8_t *pixels = malloc(bytes);

	if (!pixels)
		return false;
	memset(pixels, 0xff, bytes);
	for (size_t i = 0; i < count; i++)
		geometry_paint(
			pixels + 3 * (i / columns * down * image.width + i % columns * across),
			image.width, &snapshots[i]);

	bool written = write_png(&image, out, 0, pixels, 0, NULL);
	free(pixels);
	return written;
}

bool snapshot_write_png(const struct snapshot *snapshot, FILE *out)
{
	return !load_libpng() && write_sheet(snapshot, 1, out);
}

int snapshots_save_png(const struct snapshot *snapshots, size_t count, const char *path)
{
	const char *error = load_libpng();

	if (error)
		return cli_fail(EXIT_FAILURE, "cannot make the picture: %s", error);

	FILE *file = strcmp(path, "-") == 0 ? stdout : fopen(path, "we");
	bool saved = file && write_sheet(snapshots, count, file);
	if ((file && (file == stdout ? fflush(file) : fclose(file)) != 0) || !saved)
		return cli_fail(EXIT_FAILURE, "cannot write %s: %s", path, strerror(errno));
	return EXIT_SUCCESS;
}
