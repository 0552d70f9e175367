#include "clients/common/png.h"

#include <errno.h>
#include <png.h>
#include <stdlib.h>

#include "clients/common/cli.h"
#include "clients/common/geometry.h"
#include "common/alloc.h"
#include "common/library.h"

#define GAP_PIXELS 20
/* Up to this many snapshots stand in one column, and more stand in two. */
#define COLUMN_PICTURES 3

/* A stream is compressed at this level of zlib, which puts speed before size. */
#define STREAM_COMPRESSION 2

#define FUNCTIONS(X)                                                                               \
	X(image_write_to_stdio)                                                                    \
	X(create_write_struct)                                                                     \
	X(create_info_struct)                                                                      \
	X(init_io)                                                                                 \
	X(set_IHDR)                                                                                \
	X(set_compression_level)                                                                   \
	X(set_filter) X(write_info) X(write_row) X(write_end) X(destroy_write_struct)
#define MEMBER(name) __typeof__(png_##name) *(name);
#define ENTRY(name) { "png_" #name, (void *)&libpng.name },

static struct {
	FUNCTIONS(MEMBER)
} libpng;

struct png_stream {
	png_structp png;
	png_infop info;
	size_t rows;
};

static const char *load_libpng(void)
{
	const struct library_function functions[] = { FUNCTIONS(ENTRY) };

	return libpng.destroy_write_struct
		       ? NULL
		       : library_load("libpng16.so.16", functions, ARRAY_SIZE(functions));
}

/* Pictures of one size, in rows and columns with white gaps between them. */
struct sheet {
	size_t count, columns, width, height;
	const void *pictures;
	/* Paints one of them, into an image that is stride pixels wide. */
	void (*paint)(uint8_t *pixels, size_t stride, const void *pictures, size_t index);
};

static void paint_snapshot(uint8_t *pixels, size_t stride, const void *snapshots, size_t index)
{
	geometry_paint(pixels, stride, (const struct snapshot *)snapshots + index);
}

static struct sheet sheet_of_snapshots(const struct snapshot *snapshots, size_t count)
{
	return (struct sheet){ count,
			       1 + (count > COLUMN_PICTURES),
			       (size_t)geometry_width(snapshots) * GEOMETRY_PITCH,
			       (size_t)geometry_height(snapshots) * GEOMETRY_PITCH,
			       snapshots,
			       paint_snapshot };
}

static void paint_picture(uint8_t *pixels, size_t stride, const void *pictures, size_t index)
{
	const struct picture *picture = (const struct picture *)pictures + index;
	size_t row_bytes = 3 * (size_t)picture->width;

	for (size_t y = 0; y < (size_t)picture->height; y++)
		memcpy(pixels + 3 * y * stride, picture->rgb + y * row_bytes, row_bytes);
}

static size_t count_rows(struct sheet sheet)
{
	return (sheet.count + sheet.columns - 1) / sheet.columns;
}

/* The sheet gets columns until it is at least as wide as it is high. */
static struct sheet sheet_of_pictures(const struct picture *pictures, size_t count)
{
	struct sheet sheet = {
		count, 1, (size_t)pictures->width, (size_t)pictures->height, pictures, paint_picture
	};

	while (sheet.columns < count &&
	       sheet.columns * sheet.width < count_rows(sheet) * sheet.height)
		sheet.columns++;
	return sheet;
}

static bool write_sheet(struct sheet sheet, FILE *out)
{
	size_t columns = sheet.columns, rows = count_rows(sheet);
	size_t across = sheet.width + GAP_PIXELS, down = sheet.height + GAP_PIXELS;
	png_image image = { .version = PNG_IMAGE_VERSION,
			    .width = (png_uint_32)(columns * across - GAP_PIXELS),
			    .height = (png_uint_32)(rows * down - GAP_PIXELS),
			    .format = PNG_FORMAT_RGB };
	size_t bytes = 3 * (size_t)image.width * image.height;
	uint8_t *pixels = malloc(bytes);

	if (!pixels)
		return false;
	memset(pixels, 0xff, bytes);
	for (size_t i = 0; i < sheet.count; i++)
		sheet.paint(pixels + 3 * (i / columns * down * image.width + i % columns * across),
			    image.width, sheet.pictures, i);

	bool written = libpng.image_write_to_stdio(&image, out, 0, pixels, 0, NULL);
	free(pixels);
	return written;
}

bool snapshot_write_png(const struct snapshot *snapshot, FILE *out)
{
	return !load_libpng() && write_sheet(sheet_of_snapshots(snapshot, 1), out);
}

static int save_sheet(struct sheet sheet, const char *path)
{
	const char *error = load_libpng();

	if (error)
		return cli_fail(EXIT_FAILURE, "cannot make the picture: %s", error);

	FILE *file = strcmp(path, "-") == 0 ? stdout : fopen(path, "we");
	bool saved = file && write_sheet(sheet, file);
	if ((file && (file == stdout ? fflush(file) : fclose(file)) != 0) || !saved)
		return cli_fail(EXIT_FAILURE, "cannot write %s: %s", path, strerror(errno));
	return EXIT_SUCCESS;
}

int snapshots_save_png(const struct snapshot *snapshots, size_t count, const char *path)
{
	return save_sheet(sheet_of_snapshots(snapshots, count), path);
}

int pictures_save_png(const struct picture *pictures, size_t count, const char *path)
{
	return save_sheet(sheet_of_pictures(pictures, count), path);
}

/* libpng's handler must not return. A stream goes to memory, so only memory can fail it. */
static void on_stream_error(png_structp png, png_const_charp error)
{
	(void)png;
	exit(cli_fail(EXIT_FAILURE, "cannot make the picture: %s", error));
}

struct png_stream *png_stream_create(const struct picture *picture, FILE *out)
{
	if (load_libpng())
		return NULL;

	png_structp png = or_exit(
		libpng.create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_stream_error, NULL));
	png_infop info = or_exit(libpng.create_info_struct(png));

	libpng.init_io(png, out);
	libpng.set_IHDR(png, info, (png_uint_32)picture->width, (png_uint_32)picture->height, 8,
			PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
			PNG_FILTER_TYPE_DEFAULT);
	libpng.set_compression_level(png, STREAM_COMPRESSION);
	libpng.set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
	libpng.write_info(png, info);
	return NEW(struct png_stream, .png = png, .info = info);
}

void png_stream_destroy(struct png_stream *stream)
{
	if (stream)
		libpng.destroy_write_struct(&stream->png, &stream->info);
	free(stream);
}

void png_stream_catch_up(struct png_stream *stream, const struct picture *picture)
{
	size_t width = (size_t)picture->width;

	for (; stream->rows < picture->filled / width; stream->rows++)
		libpng.write_row(stream->png, picture->rgb + 3 * width * stream->rows);
	if (picture_is_complete(picture))
		libpng.write_end(stream->png, NULL);
}
