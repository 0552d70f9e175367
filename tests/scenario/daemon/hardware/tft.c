/* The TFTs on SPI, against their strict model. */
#include <signal.h>

#include "tests/support/colour_glass.h"
#include "tests/support/loading.h"

#define WIRED "device = /dev/spidev0.0\ncd = 25\n"
#define WIDE "controller = st7789\nsize = 320x240\n" WIRED
#define DISPLAY "[display a]\n"
#define FRAME_BYTES (2L * 320 * 240)

static const char *const controllers[] = { [TFT_MODEL_ST7789] = "st7789",
					   [TFT_MODEL_ST7735S] = "st7735",
					   [TFT_MODEL_ILI9341] = "ili9341",
					   [TFT_MODEL_ILI9488] = "ili9488" };

/* Starts a daemon on a new chip, and checks a whole picture and a changed figure. */
static void check_glass(struct daemon_fixture *fixture, const struct tft_glass *glass, int turns,
			const char *more)
{
	struct fake_tft *tft = devices_add_tft(fixture->world, glass, 25, 27);
	int width = turns % 2 ? glass->height : glass->width,
	    height = turns % 2 ? glass->width : glass->height;
	char keys[256];

	snprintf(keys, sizeof(keys),
		 "controller = %s\nsize = %dx%d\nrotate = %d\n" WIRED "reset = 27\n%s",
		 controllers[glass->chip], width, height, 90 * turns, more);
	fixture_start(fixture, keys);
	glass_show_card(fixture, TFT_START_MS);
	client_do(&fixture->client, "card_row s a -label CPU -value 47%% -gauge 470");
	fixture_step(fixture, SETTLE_MS);
	glass_assert_screenshot(fixture, turns, width, height);
	assert_int_equal(tft->model.counts.unpainted_shown, 0);
	fixture_stop(fixture);
	devices_assert_no_violation(fixture->world);
}

TEST(every_glass_shows_the_screenshot_at_every_rotation)
{
	static const char *const offsets[TFT_GLASS_COUNT][4] = {
		[TFT_GLASS_ST7735S_80X160_OLDER] = { "24, 0", "0, 24", "24, 0", "0, 24" },
		[TFT_GLASS_ST7735S_128X160_OTHER] = { "2,1", "1,2", "2,1", "1,2" },
		[TFT_GLASS_ST7735S_128X128_OTHER] = { "0, 0", "0, 0", "0, 32", "32, 0" },
	};

	for (int i = 0; i < TFT_GLASS_COUNT * 4; i++) {
		char more[128] = "";

		if (offsets[i / 4][0])
			snprintf(more, sizeof(more),
				 "offset = %s\ninverted_glass = no\ncolour_order = rgb\n",
				 offsets[i / 4][i % 4]);
		check_glass(*state, &tft_glasses[i / 4], i % 4, more);
	}
}

TEST(keys_describe_a_clone)
{
	struct tft_glass glass = tft_glasses[TFT_GLASS_ILI9341];

	glass.inverted = true;
	glass.bgr = glass.mirrored = false;
	check_glass(*state, &glass, 0,
		    "inverted_glass = yes\ncolour_order = rgb\nmirror_x = yes\n");
	check_glass(*state, &glass, 1,
		    "inverted_glass = yes\ncolour_order = rgb\nmirror_y = yes\n");
	glass = tft_glasses[TFT_GLASS_ST7789_170X320];
	glass.width = 172;
	glass.left = 34;
	glass.bgr = true;
	check_glass(*state, &glass, 1, "offset = 0, 34\ncolour_order = bgr\nspeed = 80000000\n");
}

static struct fake_tft *start(struct daemon_fixture *fixture, const char *keys)
{
	struct fake_tft *tft = devices_add_tft(
		fixture->world, &tft_glasses[TFT_GLASS_ST7789_240X320], 25, NOT_WIRED);

	tft->model.no_cs = strstr(keys, "spi_mode = 3");
	fixture_start(fixture, keys);
	glass_show_card(fixture, TFT_START_MS);
	return tft;
}

TEST(a_module_without_chip_select_or_reset_works_in_mode_3)
{
	start(*state, WIDE "bus = spi\nspi_mode = 3\n");
	glass_assert_screenshot(*state, 1, 320, 240);
}

TEST(neither_the_start_nor_a_slow_clock_holds_the_loop)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, WIDE "speed = 500000\n");
	fixture_step(fixture, 5000);
	glass_assert_screenshot(fixture, 1, 320, 240);
	assert_in_range(fixture->world->longest_turn_ns, 1, 6 * MILLISECOND);
}

TEST(a_still_screen_costs_nothing_and_a_digit_little)
{
	struct daemon_fixture *fixture = *state;
	const struct tft_model_counts *counts = &start(fixture, WIDE)->model.counts;
	long bytes = counts->bytes;

	fixture_step(fixture, 20000);
	assert_int_equal(counts->bytes, bytes);
	client_do(&fixture->client, "card_row s a -label CPU -value 43%% -gauge 420");
	fixture_step(fixture, SETTLE_MS);
	assert_in_range(counts->bytes - bytes, 1, FRAME_BYTES / 30);
	glass_assert_screenshot(fixture, 1, 320, 240);
}

TEST(a_repair_is_invisible_and_heals_a_chip_that_lost_power)
{
	struct daemon_fixture *fixture = *state;
	struct fake_tft *tft = start(fixture, WIDE);
	const struct tft_model_counts before = tft->model.counts;

	tft->dark_transfers = 0;
	fixture_step(fixture, 60000);
	assert_int_equal(tft->model.counts.pixels - before.pixels, 320 * 240);
	assert_int_equal(tft->model.counts.resets, before.resets);
	assert_int_equal(tft->dark_transfers, 0);
	glass_assert_screenshot(fixture, 1, 320, 240);

	tft_model_lose_power(&tft->model);
	fixture_step(fixture, 60000);
	glass_assert_screenshot(fixture, 1, 320, 240);
	assert_int_equal(tft->model.counts.unpainted_shown, 0);
}

TEST(a_lost_device_is_started_again)
{
	struct daemon_fixture *fixture = *state;
	struct fake_tft *tft = start(fixture, WIDE);
	struct fake_device *spi = &fixture->world->devices[tft->device];

	devices_unbind(spi);
	tft_model_lose_power(&tft->model);
	client_do(&fixture->client, "card_row s a -label CPU -value 99%% -gauge 990");
	fixture_step(fixture, 1000);
	assert_contains(stream_skip_to(&fixture->daemon.output, "/dev/spidev0.0"), "front");
	devices_bind(fixture->world, spi);
	fixture_step(fixture, 5000);
	glass_assert_screenshot(fixture, 1, 320, 240);
	assert_int_equal(tft->model.counts.unpainted_shown, 0);
}

TEST(the_chip_sleeps_after_an_exit_at_any_moment_and_starts_again_at_once)
{
	struct daemon_fixture *fixture = *state;
	struct fake_tft *tft = start(fixture, WIDE);

	/* The exits fall into the start-up, the first painting and the first repair. */
	for (int ms = 0; ms <= 900; ms += 75) {
		fixture_stop(fixture);
		assert_false(tft->model.on || tft->model.awake);
		fixture_start(fixture, WIDE "repair_interval = 1s\n");
		fixture_step(fixture, ms);
	}
	fixture_stop(fixture);
	fixture_start(fixture, WIDE "speed = 500000\n");
	fixture_step(fixture, 400);
	fixture_stop(fixture);
	assert_false(tft->model.on || tft->model.awake);

	fixture_start(fixture, WIDE);
	fixture_step(fixture, 210);
	process_end(&fixture->daemon, SIGKILL, NULL);
	stream_close(&fixture->client);
	fixture_start(fixture, WIDE);
	glass_show_card(fixture, TFT_START_MS);
	glass_assert_screenshot(fixture, 1, 320, 240);
}

TEST(a_goodbye_stays_on_the_glass)
{
	struct daemon_fixture *fixture = *state;
	struct fake_tft *tft = start(fixture, WIDE "[server]\ngoodbye = Stopped\n");

	fixture_stop(fixture);
	assert_true(tft->model.on && tft->model.awake);
	assert_false(glass_is_black(fixture->world, 240, 320));
}

TEST(brightness_dims_the_pixels_and_the_schedule_switches_the_light)
{
	struct daemon_fixture *fixture = *state;
	const struct fake_device *gpio = &fixture->world->devices[0];

	start(fixture, WIDE "backlight = 18\ntheme = light\nbrightness = 50\nidle_timeout = 10s\n");
	glass_assert_screenshot(fixture, 1, 320, 240);
	assert_in_range(glass_pixel(fixture->world, 1, 0, 239) & 0xff, 0x60, 0x88);
	assert_true(gpio->levels >> 18 & 1);
	fixture_step(fixture, 11000);
	assert_false(gpio->levels >> 18 & 1);
	assert_true(glass_is_black(fixture->world, 240, 320));
}

static void assert_light_waits_for_picture(struct daemon_fixture *fixture)
{
	const struct tft_model *model = &fixture->world->tft.model;
	const struct fake_device *gpio = &fixture->world->devices[0];

	for (int ms = 0; !model->on; ms += 5) {
		assert_in_range(ms, 0, 5000);
		assert_false(gpio->levels >> 18 & 1);
		fixture_step(fixture, 5);
	}
	assert_true(gpio->levels >> 18 & 1);
}

TEST(the_light_comes_on_with_the_picture_at_the_start_and_after_a_loss)
{
	struct daemon_fixture *fixture = *state;
	struct fake_tft *tft = devices_add_tft(
		fixture->world, &tft_glasses[TFT_GLASS_ST7789_240X320], 25, NOT_WIRED);
	struct fake_device *spi = &fixture->world->devices[tft->device];

	fixture_start(fixture, WIDE "backlight = 18\n");
	assert_light_waits_for_picture(fixture);

	devices_unbind(spi);
	tft_model_lose_power(&tft->model);
	glass_show_card(fixture, TFT_START_MS);
	devices_bind(fixture->world, spi);
	for (long resets = tft->model.counts.resets, ms = 0; tft->model.counts.resets == resets;
	     ms += 20) {
		assert_in_range(ms, 0, 5000);
		fixture_step(fixture, 20);
	}
	assert_light_waits_for_picture(fixture);
}

static void assert_enlarged_dots(struct daemon_fixture *fixture, uint32_t ink)
{
	assert_contains(fixture_text(fixture), "42%");
	for (int i = 0; i < 320 * 240; i++)
		assert_int_equal(glass_pixel(fixture->world, 1, i % 320, i / 320),
				 bitmap_dot(&fixture->snapshot.dots, i % 320 / 2, i / 320 / 2) *
					 ink);
}

TEST(the_mono_theme_shows_enlarged_dots)
{
	start(*state, WIDE "ink = white\n");
	assert_enlarged_dots(*state, 0xffffff);
}

TEST(without_its_font_a_tft_shows_enlarged_dots)
{
	struct daemon_fixture *fixture = *state;

	setenv("LCDMUX_TRUETYPE_DIR", fixture->folder, 1);
	start(fixture, WIDE);
	unsetenv("LCDMUX_TRUETYPE_DIR");
	/* This is the default ink, e8f0ff, in 16 bits. */
	assert_enlarged_dots(fixture, 0xeff3ff);
}

TEST(wrong_keys_are_explained)
{
	assert_error(DISPLAY WIDE "rotate = 180\n",
		     "6: rotate: turned by 180, this glass is 240x320; write that as its size, or "
		     "use rotate = 90 or 270");
	assert_error(DISPLAY WIDE "offset = 1, 0\n",
		     "6: offset: this puts the picture outside the chip's RAM; use at most 0, 0");
	assert_error(DISPLAY WIDE "offset = 1\n",
		     "6: offset: \"1\" is not an offset; write the pixels across and down, as in "
		     "offset = 2, 1");
	assert_error(DISPLAY "controller = st7735\nsize = 130x130\n" WIRED,
		     "3: size: the usual glass of st7735 is 80x160, 128x128, 128x160, either way "
		     "round; for 130x130, add its offset, as in offset = 0, 0");
	assert_error(DISPLAY "controller = ili9341\nsize = 480x320\n" WIRED,
		     "3: size: ili9341 cannot be 480x320; it has up to 240x320 or 320x240 pixels");
	assert_error(DISPLAY "controller = st7789\nrotate = 90\noffset = 0, 0\n" WIRED,
		     "1: size: missing; add the size, as in size = 320x240");
	assert_error(DISPLAY "controller = st7735\n" WIRED,
		     "1: size: missing; add the size, as in size = 160x128");
	assert_error(DISPLAY "module = SSD1306-128x64\nbus = spi\n" WIRED "spi_mode = 3\n",
		     "6: spi_mode: SSD1306-128x64 has no such setting; remove this line");
	assert_true(load(DISPLAY WIDE "bus = sim\nspeed = 62500000\n")->wiring.simulated);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(every_glass_shows_the_screenshot_at_every_rotation),
		DAEMON_TEST(keys_describe_a_clone),
		DAEMON_TEST(a_module_without_chip_select_or_reset_works_in_mode_3),
		DAEMON_TEST(neither_the_start_nor_a_slow_clock_holds_the_loop),
		DAEMON_TEST(a_still_screen_costs_nothing_and_a_digit_little),
		DAEMON_TEST(a_repair_is_invisible_and_heals_a_chip_that_lost_power),
		DAEMON_TEST(a_lost_device_is_started_again),
		DAEMON_TEST(the_chip_sleeps_after_an_exit_at_any_moment_and_starts_again_at_once),
		DAEMON_TEST(a_goodbye_stays_on_the_glass),
		DAEMON_TEST(brightness_dims_the_pixels_and_the_schedule_switches_the_light),
		DAEMON_TEST(the_light_comes_on_with_the_picture_at_the_start_and_after_a_loss),
		DAEMON_TEST(the_mono_theme_shows_enlarged_dots),
		DAEMON_TEST(without_its_font_a_tft_shows_enlarged_dots),
		CONFIG_TEST(wrong_keys_are_explained),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
