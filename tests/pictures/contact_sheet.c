/* Draws scenes of the gallery, a row for each, on its displays; scripts/pictures runs it. */
#include <png.h>

#include "clients/common/geometry.h"
#include "tests/support/gallery.h"

#define GAP 4
#define BACKGROUND 0xffffff
#define SCENES_MAX 32
#define DISPLAYS_MAX 8

struct sheet {
	struct snapshot pictures[DISPLAYS_MAX][SCENES_MAX];
	int columns, rows;
	int lefts[DISPLAYS_MAX + 1], row_height;
};

static void add_column(struct sheet *sheet, const char *keys, const char *const *scenes)
{
	struct snapshot *column = sheet->pictures[sheet->columns];
	void *fixture;

	fixture_setup(&fixture);
	fixture_start(fixture, keys);
	for (sheet->rows = 0; scenes[sheet->rows] && sheet->rows < SCENES_MAX; sheet->rows++)
		column[sheet->rows] = *gallery_show(fixture, scenes[sheet->rows]);
	fixture_teardown(&fixture);
	sheet->lefts[sheet->columns + 1] =
		sheet->lefts[sheet->columns] + geometry_width(column) + GAP;
	sheet->row_height = (int)max64(sheet->row_height, geometry_height(column) + GAP);
	sheet->columns++;
}

static uint32_t colour_at(const struct sheet *sheet, int x, int y)
{
	int column = 0;

	while (x >= sheet->lefts[column + 1])
		column++;

	const struct snapshot *picture = &sheet->pictures[column][y / sheet->row_height];
	x -= sheet->lefts[column];
	y = y % sheet->row_height - (sheet->row_height - GAP - geometry_height(picture)) / 2;
	return x < geometry_width(picture) && y >= 0 && y < geometry_height(picture)
		       ? geometry_colour(picture, x, y, picture->gap_every_x)
		       : BACKGROUND;
}

static bool write_sheet(const struct sheet *sheet, int scale, const char *path)
{
	int width = (sheet->lefts[sheet->columns] - GAP) * scale,
	    height = (sheet->rows * sheet->row_height - GAP) * scale;
	png_image image = { .version = PNG_IMAGE_VERSION,
			    .width = (png_uint_32)width,
			    .height = (png_uint_32)height,
			    .format = PNG_FORMAT_RGB };
	uint8_t *pixels = malloc((size_t)width * (size_t)height * 3), *at = pixels;

	require(pixels);
	for (int i = 0; i < width * height; i++) {
		uint32_t colour = colour_at(sheet, i % width / scale, i / width / scale);

		for (int shift = 16; shift >= 0; shift -= 8)
			*at++ = (uint8_t)(colour >> shift);
	}

	bool written = png_image_write_to_file(&image, path, 0, pixels, 0, NULL);
	if (!written)
		fprintf(stderr, "%s: %s\n", path, image.message);
	free(pixels);
	return written;
}

int main(int argc, char **argv)
{
	static struct sheet sheet;

	for (const struct gallery_display *display = gallery_displays; argc > 2 && display->name;
	     display++) {
		if (strcmp(argv[2], "all") == 0 || strstr(argv[2], display->name))
			add_column(&sheet, display->keys,
				   argc > 3 ? (const char *const *)argv + 3 : gallery_scenes);
	}
	if (sheet.columns == 0) {
		fputs("Usage: contact_sheet FILE.png all|DISPLAY,... [SCENE]...\n", stderr);
		return 2;
	}
	return write_sheet(&sheet, 2, argv[1]) ? EXIT_SUCCESS : EXIT_FAILURE;
}
