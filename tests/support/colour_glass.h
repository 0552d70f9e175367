/* colour_glass.h: compare the glass of a TFT or a Pi Rack Pro with the daemon's screenshot. */
#ifndef TESTS_SUPPORT_COLOUR_GLASS_H
#define TESTS_SUPPORT_COLOUR_GLASS_H

#include <png.h>

#include "tests/support/daemon_fixture.h"

#define GLASS_CARD                                                                                 \
	"screen_add s\ncard_set s -title nas\ncard_row s a -label CPU -value 42%% -gauge 420\n"    \
	"card_row s b -label Memory -value 61%% -gauge 610"
/* This is enough for a TFT to start and to be painted. */
#define TFT_START_MS 1000

static inline void glass_show_card(struct daemon_fixture *fixture, int wait_ms)
{
	client_do(&fixture->client, GLASS_CARD);
	fixture_step(fixture, wait_ms);
}

static inline uint32_t glass_pixel(const struct world *world, int turns, int x, int y)
{
	if (!world->has_rack)
		return tft_model_pixel(&world->tft.model, turns, x, y);
	model_turn(turns, RACK_BRIDGE_WIDTH, RACK_BRIDGE_HEIGHT, &x, &y);
	return rack_bridge_pixel(&world->rack, false, x, y);
}

/* The picture must have this size, and must have colour, so that swapped channels would show. */
static inline void glass_assert_screenshot(struct daemon_fixture *fixture, int turns, int width,
					   int height)
{
	static uint8_t rgb[3 * 480 * 320];
	const struct world *world = fixture->world;
	uint32_t mask = !world->has_rack && world->tft.model.glass.chip == TFT_MODEL_ILI9488
				? 0xfcfcfc
				: 0xf8fcf8;
	png_image image = { .version = PNG_IMAGE_VERSION };
	bool has_colour = false;
	char path[128];

	snprintf(path, sizeof(path), "%s/shot.png", fixture->folder);
	CTL(0, "screenshot", path);
	require(png_image_begin_read_from_file(&image, path));
	require((int)image.width == width && (int)image.height == height);
	image.format = PNG_FORMAT_RGB;
	require(png_image_finish_read(&image, NULL, rgb, 0, NULL));
	devices_assert_no_violation(world);
	for (int i = 0; i < width * height; i++) {
		const uint8_t *at = rgb + (size_t)i * 3;
		uint32_t wanted = (uint32_t)(at[0] << 16 | at[1] << 8 | at[2]),
			 seen = glass_pixel(world, turns, i % width, i / width);

		has_colour |= abs(at[0] - at[2]) > 16;
		if ((wanted ^ seen) & mask)
			stop_test("%dx%d, turned %d times, has %06x for %06x at %d,%d", width,
				  height, turns, seen, wanted, i % width, i / width);
	}
	require(has_colour);
}

static inline bool glass_is_black(const struct world *world, int width, int height)
{
	for (int i = 0; i < width * height; i++) {
		if (glass_pixel(world, 0, i % width, i / width))
			return false;
	}
	return true;
}

#endif
