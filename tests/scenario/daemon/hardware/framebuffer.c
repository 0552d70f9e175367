/* The daemon on a fake framebuffer. */

#include <png.h>

#include "tests/support/daemon_fixture.h"

#define TFT "controller = framebuffer\ndevice = /dev/fb1\n"

static struct fake_device *device;
static uint8_t *memory;

static void start(struct daemon_fixture *fixture, int width, int height, int bits, const char *more)
{
	char keys[256];

	if (fixture->daemon.pid)
		fixture_stop(fixture);
	devices_clear(fixture->world);
	device = devices_add_framebuffer(fixture->world, width, height, bits);
	memory = devices_map_framebuffer(device);
	memset(memory, 0x5a, device->layout.smem_len);
	snprintf(keys, sizeof(keys), TFT "size = %dx%d\n%s", width, height, more);
	fixture_start(fixture, keys);
}

static uint32_t pixel_at(int x, int y)
{
	const uint8_t *line = memory + (size_t)(y + 1) * device->layout.line_length;
	size_t bytes = device->screen.bits_per_pixel / 8;
	uint32_t pixel = 0;

	memcpy(&pixel, line + (size_t)x * bytes, bytes);
	return bytes ? pixel : line[x / 8] >> x % 8 & 1U;
}

/* What is off the screen stays as it was. */
static void assert_screen_is_picture(struct daemon_fixture *fixture, int scale, uint32_t ink,
				     uint32_t paper)
{
	const struct snapshot *picture = &fixture->snapshot;
	int width = (int)device->screen.xres, height = (int)device->screen.yres, inked = 0;

	fixture_text(fixture);
	assert_true(picture->width == width / scale && picture->height == height / scale);
	for (int i = 0; i < width * height; i++) {
		int x = i % width - width % scale / 2, y = i / width - height % scale / 2;
		bool on = x >= 0 && y >= 0 && x / scale < picture->width &&
			  y / scale < picture->height &&
			  bitmap_dot(&picture->dots, x / scale, y / scale);

		inked += on;
		if (pixel_at(i % width, i / width) != (on ? ink : paper))
			stop_test("the pixel at %d,%d is %x", i % width, i / width,
				  pixel_at(i % width, i / width));
	}
	assert_true(inked > 100 && memory[0] == 0x5a &&
		    memory[device->layout.smem_len - 1] == 0x5a);
}

TEST(each_format_shows_the_dots_at_a_whole_scale_in_their_colours)
{
	static const struct {
		int width, height, bits, scale;
		uint32_t ink, paper, alert_ink, alert_paper;
	} screens[] = {
		{ 320, 240, 16, 2, 0xfd60, 0x001f, 0xffff, 0xf800 },
		{ 480, 320, 24, 3, 0x00b0ff, 0xff0000, 0xffffff, 0x0000ff },
		{ 135, 240, 32, 1, 0xffffb000, 0xff0000ff, 0xffffffff, 0xffff0000 },
		{ 128, 32, 1, 1, 1, 0, 1, 0 },
	};
	struct daemon_fixture *fixture = *state;

	for (size_t i = 0; i < ARRAY_SIZE(screens); i++) {
		start(fixture, screens[i].width, screens[i].height, screens[i].bits,
		      "ink = amber\npaper = 0000ff\nalert_paper = red\n");
		CTL(0, "show", "a", "Backup done");
		assert_screen_is_picture(fixture, screens[i].scale, screens[i].ink,
					 screens[i].paper);
		CTL(0, "show", "--priority", "alert", "a", "Hot");
		assert_screen_is_picture(fixture, screens[i].scale, screens[i].alert_ink,
					 screens[i].alert_paper);
		assert_int_equal(fixture->snapshot.paper, 0xff0000);
	}
}

TEST(only_changed_rows_are_touched_until_a_repair)
{
	struct daemon_fixture *fixture = *state;
	int touched = 0;

	start(fixture, 320, 240, 16, "ink = white\n");
	client_do(&fixture->client,
		  "screen_add s\nwidget_add s a string\nwidget_set s a 1 3 {Load 0.51 and more}");
	fixture_step(fixture, SETTLE_MS);
	for (int y = 0; y < 240; y++)
		memory[(size_t)(y + 1) * device->layout.line_length + 638] = 0x77;
	client_do(&fixture->client, "widget_set s a 1 3 {Load 0.58 and more}");
	fixture_step(fixture, SETTLE_MS);
	for (int y = 0; y < 240; y++)
		touched += pixel_at(319, y) == 0;
	assert_in_range(touched, 2, 2 * 9);
	fixture_step(fixture, 60000);
	assert_screen_is_picture(fixture, 2, 0xffff, 0);
}

TEST(it_dims_blanks_and_heals)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, 160, 128, 32, "ink = white\npaper = 808080\nbrightness = 50\n");
	assert_screen_is_picture(fixture, 1, 0xff808080, 0xff404040);
	CTL(0, "backlight", "off");
	assert_true(device->blanked && pixel_at(0, 0) == 0xff000000);
	CTL(0, "backlight", "on");
	assert_false(device->blanked);

	device->screen.bits_per_pixel = 8;
	fixture_step(fixture, 61000);
	stream_skip_to(&fixture->daemon.output, "mode of 8 bits a pixel that cannot be used");
	device->screen.bits_per_pixel = 32;
	memset(memory + device->layout.line_length, 0, 100);
	fixture_step(fixture, 11000);
	assert_screen_is_picture(fixture, 1, 0xff808080, 0xff404040);

	/* A line can only switch the light. */
	fixture_stop(fixture);
	devices_add_gpio(fixture->world, 0, "pinctrl-bcm2835");
	fixture_start(fixture, TFT "size = 160x128\nink = white\npaper = 808080\nbrightness = "
				   "50\nbacklight = gpio:17\n");
	assert_screen_is_picture(fixture, 1, 0xff808080, 0xff404040);
}

TEST(the_largest_picture_reaches_a_watcher_and_a_screenshot)
{
	struct daemon_fixture *fixture = *state;
	char path[64];

	start(fixture, 256, 256, 16, "scale = 1\nfont = 5x7\nink = white\n");
	CTL(0, "show", "a", "Big");
	assert_screen_is_picture(fixture, 1, 0xffff, 0);
	assert_true(fixture->snapshot.cols == 48 && fixture->snapshot.rows == 10);
	snprintf(path, sizeof(path), "%s/a.png", fixture->folder);
	CTL(0, "screenshot", path);

	png_image image = { .version = PNG_IMAGE_VERSION };
	require(png_image_begin_read_from_file(&image, path));
	png_image_free(&image);
	assert_true(image.width == image.height && image.width > 256);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(each_format_shows_the_dots_at_a_whole_scale_in_their_colours),
		DAEMON_TEST(only_changed_rows_are_touched_until_a_repair),
		DAEMON_TEST(it_dims_blanks_and_heals),
		DAEMON_TEST(the_largest_picture_reaches_a_watcher_and_a_screenshot),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
