/* The daemon in colour, on a fake framebuffer. */
#include "backends/theme.h"
#include "tests/support/reloading.h"

#define TFT "[display tft]\ncontroller = framebuffer\ndevice = /dev/fb1\n"
#define CARD "screen_add s\ncard_set s -title Shed\ncard_row s a -label Tank -big 62%% -gauge 620"
#define WIDTH 320
#define HEIGHT 240

static struct fake_device *device;
static uint8_t *memory;

static void start(struct daemon_fixture *fixture, int width, int height, int bits, const char *keys)
{
	char config[512];

	if (fixture->daemon.pid)
		fixture_stop(fixture);
	devices_clear(fixture->world);
	device = devices_add_framebuffer(fixture->world, width, height, bits);
	memory = devices_map_framebuffer(device);
	memset(memory, 0x5a, device->layout.smem_len);
	snprintf(config, sizeof(config), SERVER TFT "%s", keys);
	reloading_start(fixture, config);
	client_do(&fixture->client, CARD);
	fixture_step(fixture, SETTLE_MS);
}

static uint32_t pixel_at(int x, int y)
{
	const uint8_t *line = memory + (size_t)(y + 1) * device->layout.line_length;
	size_t bytes = device->screen.bits_per_pixel / 8;
	uint32_t pixel = 0;

	memcpy(&pixel, line + (size_t)x * bytes, bytes);
	return bytes ? pixel & 0xffffff : line[x / 8] >> x % 8 & 1U;
}

static int count_pixels(uint32_t colour)
{
	int width = (int)device->screen.xres, count = 0;

	for (int i = 0; i < width * (int)device->screen.yres; i++)
		count += pixel_at(i % width, i / width) == colour;
	return count;
}

static void change_figure(struct daemon_fixture *fixture)
{
	client_do(&fixture->client, "card_row s a -label Tank -big 47%% -gauge 470");
	fixture_step(fixture, SETTLE_MS);
}

static bool has_loaded(const struct daemon_fixture *fixture, const char *file)
{
	char script[96];

	snprintf(script, sizeof(script), "grep -q %s /proc/%d/maps", file,
		 (int)fixture->daemon.pid);
	return process_run(ARGS("/bin/sh", "-c", script), NULL) == 0;
}

TEST(each_theme_has_its_colours_and_a_reload_changes_them)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, WIDTH, HEIGHT, 32, "size = 320x240\n");
	assert_int_equal(pixel_at(0, 0), 0x0b0e14);
	assert_true(count_pixels(0x171c26) > 20000 && count_pixels(0x4cb8ff) > 1000 &&
		    count_pixels(0xeef2f8) > 500);

	reloading_load(fixture, SERVER TFT "size = 320x240\ntheme = light\n");
	fixture_step(fixture, SETTLE_MS);
	assert_true(pixel_at(0, 0) == 0xeef1f6 && count_pixels(0x0b72d0) > 1000);

	reloading_load(
		fixture, SERVER TFT
		"size = 320x240\ntheme = mine\n[theme mine]\nbase = light\nblue = #123456\n");
	fixture_step(fixture, SETTLE_MS);
	assert_true(pixel_at(0, 0) == 0xeef1f6 && count_pixels(0x123456) > 1000);

	/* Only the theme's own section changes here. */
	reloading_load(fixture,
		       SERVER TFT "size = 320x240\ntheme = mine\n[theme mine]\nblue = red\n");
	fixture_step(fixture, SETTLE_MS);
	assert_true(pixel_at(0, 0) == 0x0b0e14 && count_pixels(0xff0000) > 1000);

	CTL(0, "show", "--priority", "alert", "a", "Hot");
	assert_true(count_pixels(dark_theme.colours[TONE_ALERT_PAPER]) > WIDTH * HEIGHT / 3);
}

TEST(a_turned_or_enlarged_picture_has_the_same_pixels)
{
	static uint32_t upright[HEIGHT][WIDTH];
	struct daemon_fixture *fixture = *state;
	char keys[64];

	for (int turns = 0; turns <= 4; turns++) {
		int scale = turns == 4 ? 2 : 1, border = turns == 4 ? 10 : 0;

		snprintf(keys, sizeof(keys), "size = 320x240\nrotate = %d\n", turns % 4 * 90);
		start(fixture, (turns % 2 ? HEIGHT : WIDTH) * scale + 2 * border,
		      (turns % 2 ? WIDTH : HEIGHT) * scale, 32, keys);
		change_figure(fixture);
		for (int i = 0; i < WIDTH * HEIGHT; i++) {
			int x = i % WIDTH, y = i / WIDTH;
			const int places[][2] = { { x, y },
						  { HEIGHT - 1 - y, x },
						  { WIDTH - 1 - x, HEIGHT - 1 - y },
						  { y, WIDTH - 1 - x },
						  { border + 2 * x + 1, 2 * y + 1 } };
			uint32_t pixel = pixel_at(places[turns][0], places[turns][1]);

			if (turns > 0 && pixel != upright[y][x])
				stop_test("with %d turns, the pixel at %d,%d is %x", turns, x, y,
					  pixel);
			upright[y][x] = pixel;
		}
		assert_int_equal(count_pixels(0), 2 * border * HEIGHT * scale);
		assert_true(memory[0] == 0x5a && memory[device->layout.smem_len - 1] == 0x5a);
	}
}

TEST(a_change_touches_little_and_a_still_screen_sleeps_until_its_repair)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, WIDTH, HEIGHT, 16, "size = 320x240\n");
	assert_int_equal(pixel_at(0, 0), 0x0862);
	memset(memory, 0x5a, device->layout.smem_len);
	change_figure(fixture);
	assert_in_range(WIDTH * HEIGHT - count_pixels(0x5a5a), 500, WIDTH * HEIGHT / 5);

	long wakeups = fixture->world->wakeups;
	fixture_step(fixture, 30000);
	assert_in_range(fixture->world->wakeups - wakeups, 0, 1);
	fixture_step(fixture, 31000);
	assert_int_equal(count_pixels(0x5a5a), 0);

	CTL(0, "backlight", "off");
	assert_true(device->blanked && count_pixels(0) == WIDTH * HEIGHT);
	CTL(0, "backlight", "on");
	assert_true(!device->blanked && pixel_at(0, 0) == 0x0862);
}

TEST(a_device_with_one_bit_that_came_late_stays_legible)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, WIDTH + 6, HEIGHT, 1, "size = 320x240\n");
	change_figure(fixture);
	assert_in_range(count_pixels(1), 2000, WIDTH * HEIGHT / 4);
	for (int y = 0; y < HEIGHT; y++)
		assert_int_equal(pixel_at(2, y) + pixel_at(3, y) + pixel_at(WIDTH + 3, y), 0);
}

TEST(mono_loads_no_font_and_can_be_turned)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, WIDTH, HEIGHT, 32, "size = 320x240\nink = white\n");
	assert_false(has_loaded(fixture, "freetype") || has_loaded(fixture, "Roboto"));

	int inked = count_pixels(0xffffff);
	start(fixture, HEIGHT, WIDTH, 32, "size = 320x240\nink = white\nrotate = 90\n");
	assert_true(inked > 1000 && count_pixels(0xffffff) == inked &&
		    count_pixels(0) == WIDTH * HEIGHT - inked);
	assert_false(has_loaded(fixture, "freetype"));

	start(fixture, WIDTH, HEIGHT, 32, "size = 320x240\n");
	assert_true(has_loaded(fixture, "freetype") && has_loaded(fixture, "Roboto"));
}

TEST(without_its_font_a_screen_is_mono_and_the_log_says_what_to_install)
{
	struct daemon_fixture *fixture = *state;

	setenv("LCDMUX_TRUETYPE_DIR", fixture->folder, 1);
	start(fixture, WIDTH, HEIGHT, 32, "size = 320x240\nink = white\n");
	unsetenv("LCDMUX_TRUETYPE_DIR");
	assert_contains(
		reloading_load(fixture, SERVER TFT "size = 320x240\n"),
		"is mono, because the font Roboto is missing; install fonts-roboto-unhinted");
	fixture_step(fixture, SETTLE_MS);
	assert_true(count_pixels(0xe8f0ff) > 1000 &&
		    count_pixels(0xe8f0ff) + count_pixels(0) == WIDTH * HEIGHT);
}

TEST(each_mistake_in_a_theme_is_named)
{
	static const char *const mistakes[][2] = {
		{ "theme = drak\n", "dark" },
		{ "theme = a\n[theme a]\nblu = red\n", "blue" },
		{ "[theme a]\ntile = eef2f8\n", "ink and tile are the same" },
		{ "[theme light]\n", "is built in" },
		{ "[theme]\n", "a theme needs a name" },
		{ "rotate = 45\n", "270" },
		{ "theme = dark\nink = amber\n", "only the theme mono uses" },
		{ "[display oled]\nmodule = GFG192065B\nbus = sim\ntheme = dark\n",
		  "no such setting" },
	};
	struct daemon_fixture *fixture = *state;
	char config[512];

	start(fixture, WIDTH, HEIGHT, 32, "size = 320x240\n");
	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++) {
		snprintf(config, sizeof(config), SERVER TFT "size = 320x240\n%s", mistakes[i][0]);
		assert_contains(reloading_load(fixture, config), mistakes[i][1]);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(each_theme_has_its_colours_and_a_reload_changes_them),
		DAEMON_TEST(a_turned_or_enlarged_picture_has_the_same_pixels),
		DAEMON_TEST(a_change_touches_little_and_a_still_screen_sleeps_until_its_repair),
		DAEMON_TEST(a_device_with_one_bit_that_came_late_stays_legible),
		DAEMON_TEST(mono_loads_no_font_and_can_be_turned),
		DAEMON_TEST(without_its_font_a_screen_is_mono_and_the_log_says_what_to_install),
		DAEMON_TEST(each_mistake_in_a_theme_is_named),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
