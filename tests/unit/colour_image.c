/* Colour images: decoding each kind of PNG, base64, and painting what differs. */
#include <png.h>

#include "clients/ctl/png_input.h"
#include "common/clock.h"
#include "daemon/render/colour/image_shape.h"
#include "daemon/render/colour/painter.h"
#include "protocol/base64.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#define WIDTH 200
#define HEIGHT 160

/* Writes a PNG of 2x1 pixels from its raw row. In a palette, the second colour is half clear. */
static const char *png_of(int type, int depth, int interlace, const char *row)
{
	static const png_color palette[] = { { 200, 100, 50 }, { 1, 2, 3 } };
	const char *path = scratch_file("", 0);
	FILE *out = fopen(path, "w");
	png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
	png_infop info = png_create_info_struct(png);

	require(out && info);
	png_init_io(png, out);
	png_set_IHDR(png, info, 2, 1, depth, type, interlace, 0, 0);
	if (type == PNG_COLOR_TYPE_PALETTE) {
		png_set_PLTE(png, info, palette, 2);
		png_set_tRNS(png, info, (const uint8_t[]){ 255, 128 }, 2, NULL);
	}
	png_write_info(png, info);
	png_write_image(png, &(png_bytep){ (png_bytep)row });
	png_write_end(png, NULL);
	png_destroy_write_struct(&png, &info);
	fclose(out);
	return path;
}

TEST(each_kind_of_png_gives_its_colours)
{
	static const struct {
		int type, depth;
		const char *row, *rgba;
	} kinds[] = {
		{ PNG_COLOR_TYPE_GRAY, 1, "\x80", "\xff\xff\xff\xff\0\0\0\xff" },
		{ PNG_COLOR_TYPE_GRAY_ALPHA, 8, "\x40\xff\x50\x80",
		  "\x40\x40\x40\xff\x50\x50\x50\x80" },
		{ PNG_COLOR_TYPE_PALETTE, 2, "\x10", "\xc8\x64\x32\xff\1\2\3\x80" },
		{ PNG_COLOR_TYPE_RGB, 8, "abcdef", "abc\377def\377" },
		{ PNG_COLOR_TYPE_RGB, 16, "aabbccddeeff", "abc\377def\377" },
		{ PNG_COLOR_TYPE_RGB_ALPHA, 16, "aabbccddeeffgghh", "abcdefgh" },
	};
	struct png_input input;

	for (size_t i = 0; i < 2 * ARRAY_SIZE(kinds); i++) {
		assert_true(png_input_read(
			&input,
			png_of(kinds[i / 2].type, kinds[i / 2].depth, (int)i % 2, kinds[i / 2].row),
			(struct box){ 0, 0, WIDTH, HEIGHT }));
		assert_memory_equal(input.colour.bytes, kinds[i / 2].rgba, 8);
		png_input_free(&input);
	}
	assert_false(png_input_read(&input, scratch_file("\x89PNG\r\n\x1a\n", 8),
				    (struct box){ 0, 0, WIDTH, HEIGHT }));
	assert_true(input.error[0] && !input.colour.bytes);
	png_input_free(&input);
}

TEST(base64_is_the_standard_one)
{
	static const char *const texts[] = { "Zg==", "Zm8=", "Zm9v", "Zm9vYg==" };
	static const char *const malformed[] = { "", "Zg", "Z===", "====", "Zg==Zg==", "Zm\xff=" };
	char text[BASE64_BYTES(4)];
	uint8_t bytes[8];

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		assert_string_equal(base64_encode(text, (const uint8_t *)"foob", i + 1), texts[i]);
		assert_int_equal(base64_decode(bytes, texts[i]), i + 1);
		assert_memory_equal(bytes, "foob", i + 1);
	}
	for (size_t i = 0; i < ARRAY_SIZE(malformed); i++)
		assert_int_equal(base64_decode(bytes, malformed[i]), 0);
}

/* Gives the painter a pattern with one white row. The scene has the only reference. */
static void set_image(struct painter *painter, int width, int height, int white_row)
{
	struct colour_image *image = colour_image_create(width, height);
	struct scene scene = { 0 };

	require(image);
	for (int i = 0; i < width * height; i++) {
		uint32_t pixel = i / width == white_row ? UINT32_MAX : (uint32_t)i * 2654435761U;

		require(colour_image_fill(image, (const uint8_t *)&pixel, sizeof(pixel)));
	}
	scene_add_box(&scene, painter->pixmap.box, 0x203040, 0);
	image_shapes_add(&scene, image, painter->pixmap.box);
	colour_image_release(image);
	painter_set_scene(painter, &scene);
	scene_free(&scene);
}

static void show(struct painter *painter, int width, int height, int white_row)
{
	set_image(painter, width, height, white_row);
	painter->painted = 0;
	require(painter_continue(painter, NULL, NULL, NEVER));
}

TEST(only_the_bands_that_differ_are_painted_and_the_result_is_as_afresh)
{
	static const int sizes[][2] = { { WIDTH, HEIGHT }, { 233, 171 }, { 40, 333 } };
	struct painter painter, fresh;

	require(painter_open(&painter, WIDTH, HEIGHT, 33) == 0);
	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		show(&painter, sizes[i][0], sizes[i][1], 0);
		for (int row = 1; row < 80; row++) {
			show(&painter, sizes[i][0], sizes[i][1], row);
			assert_in_range(painter.painted, 1, WIDTH * 64);
			require(painter_open(&fresh, WIDTH, HEIGHT, 33) == 0);
			show(&fresh, sizes[i][0], sizes[i][1], row);
			assert_true(memcmp(painter.pixmap.pixels, fresh.pixmap.pixels,
					   sizeof(uint32_t) * WIDTH * HEIGHT) == 0);
			painter_close(&fresh);
		}
	}
	painter_close(&painter);
}

TEST(a_much_shrunk_image_is_painted_in_thin_strips)
{
	struct painter painter;

	require(painter_open(&painter, WIDTH, HEIGHT, 33) == 0);
	set_image(&painter, 1920, 1080, 0);
	assert_false(painter_continue(&painter, NULL, NULL, 0));
	assert_int_equal(painter.painted, WIDTH);
	painter_close(&painter);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_kind_of_png_gives_its_colours),
		cmocka_unit_test(base64_is_the_standard_one),
		cmocka_unit_test(
			only_the_bands_that_differ_are_painted_and_the_result_is_as_afresh),
		cmocka_unit_test(a_much_shrunk_image_is_painted_in_thin_strips),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
