/* Colour images, from lcdmuxctl and the upload commands to the glass and the state files. */
#include <png.h>
#include <sys/stat.h>
#include <unistd.h>

#include "backends/theme.h"
#include "common/files.h"
#include "common/text.h"
#include "tests/support/saved.h"
#include "tests/support/scratch.h"

#define WIDTH 320
#define HEIGHT 240
#define TFT "[display tft]\ncontroller = framebuffer\ndevice = /dev/fb1\nsize = 320x240\n"
#define MIRRORED TFT "mirror = a\n"
#define BITMAP "-image 4 1 f0"
/* These are one opaque pixel each, of RED and of BLUE. */
#define RED_DATA "image_data /wAA/w=="
#define BLUE_DATA "image_data AAD//w=="
#define RED 0xff0000U
#define BLUE 0x0000ffU
#define OPAQUE 0xff000000U

static struct fake_device *device;
static uint8_t *memory;

static void start(struct daemon_fixture *fixture, const char *config)
{
	device = devices_add_framebuffer(fixture->world, WIDTH, HEIGHT, 32);
	memory = devices_map_framebuffer(device);
	reloading_start(fixture, config);
	fixture_step(fixture, SETTLE_MS);
}

static uint32_t pixel_at(int x, int y)
{
	uint32_t pixel;

	memcpy(&pixel, memory + (size_t)(y + 1) * device->layout.line_length + (size_t)x * 4, 4);
	return pixel & 0xffffff;
}

static int count_pixels(uint32_t colour)
{
	int count = 0;

	for (int i = 0; i < WIDTH * HEIGHT; i++)
		count += pixel_at(i % WIDTH, i / WIDTH) == colour;
	return count;
}

/* Each pattern gives 0xAARRGGBB. */
typedef uint32_t pattern_fn(int x, int y);

static uint32_t ramp(int x, int y)
{
	return OPAQUE | (uint32_t)(x * 4099 + y * 65521) % 0x1000000;
}

static uint32_t ramp_with_a_spot(int x, int y)
{
	return x / 10 == 7 && y / 10 == 9 ? OPAQUE | RED : ramp(x, y);
}

static uint32_t red(int x, int y)
{
	(void)x;
	(void)y;
	return OPAQUE | RED;
}

static uint32_t chequers(int x, int y)
{
	return OPAQUE | ((x + y) % 2 ? 0xc80000U : 0x0000c8U);
}

/* The green of the clear pixels must never be seen. */
static uint32_t clear_stripes(int x, int y)
{
	(void)y;
	return x % 2 ? OPAQUE | RED : 0x00ff00;
}

static const char *png_of(pattern_fn *pattern, int width, int height)
{
	png_image image = { .version = PNG_IMAGE_VERSION,
			    .width = (uint32_t)width,
			    .height = (uint32_t)height,
			    .format = PNG_FORMAT_ARGB };
	uint8_t *bytes = malloc((size_t)width * (size_t)height * 4);
	const char *path = scratch_file("", 0);

	require(bytes);
	for (int i = 0; i < width * height * 4; i++)
		bytes[i] = (uint8_t)(pattern(i / 4 % width, i / 4 / width) >> (24 - i % 4 * 8));
	require(png_image_write_to_file(&image, path, 0, bytes, 0, NULL));
	free(bytes);
	return path;
}

static void assert_shows(pattern_fn *pattern, int width, int height)
{
	for (int i = 0; i < width * height; i++)
		assert_int_equal(pixel_at((WIDTH - width) / 2 + i % width,
					  (HEIGHT - height) / 2 + i / width),
				 pattern(i % width, i / width) & 0xffffff);
}

/* Counts the image files of one state file, and gives the last one's path and status. */
static size_t count_files(const struct daemon_fixture *fixture, const char *name, char *last,
			  struct stat *status)
{
	char pattern[160];
	glob_t found;

	snprintf(pattern, sizeof(pattern), "%s.image-*", saved_path(fixture, name) + 1);
	find_paths(&found, "", pattern);

	size_t count = found.gl_pathc;
	if (last && count > 0)
		require(stat(text_copy(last, 160, found.gl_pathv[count - 1]), status) == 0);
	globfree(&found);
	return count;
}

TEST(a_mirror_shows_every_pixel_and_the_small_display_keeps_its_bitmap)
{
	struct daemon_fixture *fixture = *state;
	const char *path = png_of(ramp, WIDTH, HEIGHT);
	char script[128];

	start(fixture, SERVER DISPLAY_A);
	CTL(0, "show", "--image", path, "n");
	fixture_text(fixture);

	const struct snapshot without_mirror = fixture->snapshot;
	saved_restart(fixture, SERVER DISPLAY_A MIRRORED);
	snprintf(script, sizeof(script), "cat %s | lcdmuxctl show --image - n", path);
	fixture_shell(fixture, 0, script);
	assert_shows(ramp, WIDTH, HEIGHT);
	fixture_text(fixture);
	assert_memory_equal(&fixture->snapshot.dots, &without_mirror.dots,
			    sizeof(without_mirror.dots));

	CTL(0, "show", "--image", png_of(ramp, 31, 17), "n");
	assert_shows(ramp, 31, 17);
	assert_int_equal(count_pixels(dark_theme.colours[TONE_PAPER]), WIDTH * HEIGHT - 31 * 17);
	CTL(0, "show", "--image", png_of(red, 31, 17), "n");
	reloading_load(fixture, SERVER DISPLAY_A MIRRORED "theme = mono\n");
	fixture_step(fixture, SETTLE_MS);
	assert_int_equal(count_pixels(RED), 0);
	assert_in_range(count_pixels(0), 1, WIDTH * HEIGHT - 1);
}

TEST(a_large_image_is_averaged_and_clear_parts_show_the_theme)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, SERVER TFT "theme = light\n");
	CTL(0, "show", "--image", png_of(chequers, 4 * WIDTH, 2 * HEIGHT), "n");
	assert_int_equal(count_pixels(0x640064), WIDTH * HEIGHT / 2);
	CTL(0, "show", "--image", png_of(clear_stripes, 40, 40), "n");
	assert_true(count_pixels(RED) == 800 && count_pixels(0xeef1f6) == WIDTH * HEIGHT - 800);
	CTL(0, "show", "--image", png_of(clear_stripes, 2 * WIDTH, 2 * HEIGHT), "n");
	assert_int_equal(count_pixels(0xf6777a), WIDTH * HEIGHT);
}

TEST(an_image_goes_with_texts_gauges_alerts_and_notifications)
{
	struct daemon_fixture *fixture = *state;
	const char *path = png_of(red, WIDTH, HEIGHT);

	start(fixture, SERVER TFT);
	CTL(0, "show", "--image", path, "--title", "Door", "n");
	assert_in_range(count_pixels(RED), WIDTH * HEIGHT / 2, WIDTH * HEIGHT * 9 / 10);
	CTL(0, "show", "--image", path, "--bar", "40", "n", "Somebody rang");
	assert_in_range(count_pixels(RED), WIDTH * HEIGHT / 10, WIDTH * HEIGHT / 2);
	assert_true(count_pixels(dark_theme.colours[TONE_INK]) > 200);
	CTL(0, "show", "--image", path, "--priority", "alert", "n");
	assert_true(count_pixels(RED) > WIDTH * HEIGHT / 4 &&
		    count_pixels(dark_theme.colours[TONE_ALERT_PAPER]) > 1000);
	CTL(0, "show", "n", "No image");
	assert_int_equal(count_pixels(RED), 0);
	CTL(0, "notify", "--image", path);
	assert_int_equal(count_pixels(RED), WIDTH * HEIGHT);
}

TEST(a_similar_image_sends_only_what_differs)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, SERVER TFT);
	CTL(0, "show", "--image", png_of(ramp, WIDTH, HEIGHT), "n");
	memset(memory, 0x5a, device->layout.smem_len);
	CTL(0, "show", "--image", png_of(ramp_with_a_spot, WIDTH, HEIGHT), "n");
	assert_true(count_pixels(RED) == 100 && count_pixels(0x5a5a5a) == WIDTH * HEIGHT - 100);
}

TEST(each_mistake_in_an_upload_is_named_and_the_old_image_stays)
{
	static const char *const steps[][2] = {
		{ BLUE_DATA, "start one with image_begin" },
		{ "image_begin 0 1", "Invalid size" },
		{ "image_begin 1 x", "Invalid size" },
		{ "image_begin 10000 1", "on a side than the limit of 9999" },
		{ "image_begin 1920 1081", "More pixels than the limit of 2073600" },
		{ "note_set n " BITMAP, "is incomplete" },
		{ "image_begin 2 1", "success" },
		{ BLUE_DATA, "success" },
		{ "note_set n " BITMAP, "is incomplete" },
		{ "image_begin 1 1", "success" },
		{ "image_data AAD//w=", "use base64" },
		{ "note_set n " BITMAP, "is incomplete" },
		{ "image_begin 1 1", "success" },
		{ "image_data AAD//wA=", "More data than" },
		{ "image_begin 1 1", "success" },
		{ BLUE_DATA, "success" },
		{ "note_set n -text t", "needs -image too" },
	};
	struct daemon_fixture *fixture = *state;

	start(fixture, SERVER TFT);
	client_do(&fixture->client, "image_begin 1 1\n" RED_DATA "\nnote_set n " BITMAP);
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		assert_contains(client_ask(&fixture->client, "%s", steps[i][0]), steps[i][1]);
		fixture_step(fixture, SETTLE_MS);
		assert_int_equal(count_pixels(RED), 1);
	}
	client_do(&fixture->client, "note_set n " BITMAP);
	fixture_step(fixture, SETTLE_MS);
	assert_int_equal(count_pixels(RED) + count_pixels(BLUE), 0);
}

TEST(images_count_against_the_memory_limit_until_they_go)
{
	struct daemon_fixture *fixture = *state;
	const char *path = png_of(red, WIDTH, HEIGHT);
	struct stream other;

	start(fixture, SERVER "memory_limit = 4MiB\n" TFT);
	fixture_connect(fixture, &other);
	client_do(&other, "image_begin 1000 740\n" RED_DATA);
	assert_contains(CTL(1, "show", "--image", path, "n"), "memory_limit of 4 MiB");
	client_leave(&other);
	CTL(0, "show", "--image", path, "n");
	assert_contains(client_ask(&fixture->client, "image_begin 1000 740"), "memory_limit");
	CTL(0, "clear", "n");
	client_do(&fixture->client, "image_begin 1000 740\nimage_begin 1000 740");
}

TEST(all_kept_images_have_a_limit_and_one_too_large_for_the_daemon_is_shrunk)
{
	struct daemon_fixture *fixture = *state;
	const char *path = png_of(red, 2000, 1100), *const names[] = { "1", "2", "3", "4", "4" };

	start(fixture,
	      SERVER "[display a]\ncontroller = framebuffer\nbus = sim\nsize = 2000x1100\n");
	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		CTL(0, "show", "--priority", "hidden", "--image", path, names[i]);
	assert_contains(CTL(1, "show", "--image", path, "5"), "the limit of 32 MiB");
}

TEST(an_image_outlasts_a_restart_and_a_reboot_in_a_file_that_is_written_once)
{
	struct daemon_fixture *fixture = *state;
	struct stat first = { 0 }, later = { 0 };
	char path[160];

	start(fixture, BOTH MIRRORED);
	CTL(0, "show", "--image", png_of(ramp, 100, 50), "n");
	saved_restart(fixture, BOTH MIRRORED);
	fixture_step(fixture, SETTLE_MS);
	assert_shows(ramp, 100, 50);
	assert_int_equal(count_files(fixture, "persistent", NULL, NULL), 0);

	CTL(0, "show", "--persist", "--image", png_of(red, 200, 100), "n");
	fixture_step(fixture, 11000);
	assert_int_equal(count_files(fixture, "persistent", path, &first), 1);
	CTL(0, "show", "--persist", "--image", png_of(red, 200, 100), "n");
	CTL(0, "show", "--persist", "--priority", "hidden", "other", "text");
	fixture_stop(fixture);
	assert_int_equal(count_files(fixture, "persistent", path, &later), 1);
	assert_true(first.st_ino == later.st_ino && first.st_mtim.tv_nsec == later.st_mtim.tv_nsec);
	assert_int_equal(count_files(fixture, "state", path, &later), 1);

	unlink(path);
	saved_boot(fixture, TODAY_NS);
	reloading_load(fixture, BOTH MIRRORED);
	fixture_step(fixture, SETTLE_MS);
	assert_shows(red, 200, 100);

	/* Only the colours change here. */
	client_do(&fixture->client,
		  "image_begin 1 1\n" RED_DATA "\nnote_set n -persist yes " BITMAP);
	fixture_step(fixture, 11000);
	client_do(&fixture->client,
		  "image_begin 1 1\n" BLUE_DATA "\nnote_set n -persist yes " BITMAP);
	saved_boot(fixture, TODAY_NS);
	reloading_load(fixture, BOTH MIRRORED);
	fixture_step(fixture, SETTLE_MS);
	assert_int_equal(count_pixels(BLUE), 1);

	CTL(0, "clear", "n");
	fixture_stop(fixture);
	assert_int_equal(count_files(fixture, "state", NULL, NULL) +
				 count_files(fixture, "persistent", NULL, NULL),
			 0);
}

TEST(a_damaged_image_costs_only_the_colours_and_no_file_is_left_behind)
{
	struct daemon_fixture *fixture = *state;
	struct stat status = { 0 };
	char path[160];

	start(fixture, STATE MIRRORED);
	CTL(0, "show", "--image", png_of(red, 20, 20), "n", "Hello");
	fixture_stop(fixture);
	assert_int_equal(count_files(fixture, "state", path, &status), 1);
	require(truncate(path, status.st_size - 1) == 0 && truncate(path, status.st_size) == 0);
	saved_restart(fixture, STATE MIRRORED);
	fixture_step(fixture, SETTLE_MS);
	assert_contains(fixture_text(fixture), "Hello");
	assert_int_equal(count_pixels(RED), 0);

	CTL(0, "show", "--ttl", "1m", "--image", png_of(red, 20, 20), "n");
	fixture_stop(fixture);
	saved_put(fixture, "state.image-0123456789abcdef.new", "cut short");
	saved_put(fixture, "state.image-notes", "not ours");
	fixture->world->now_ns += 2 * MINUTE;
	saved_restart(fixture, STATE MIRRORED);
	fixture_stop(fixture);
	assert_int_equal(count_files(fixture, "state", path, &status), 1);
	assert_contains(path, "image-notes");
	unlink(path);
}

TEST(images_do_not_pile_up_while_saves_fail)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, STATE MIRRORED);
	CTL(0, "show", "--image", png_of(red, 9, 9), "n");
	fixture_step(fixture, 1000);
	saved_put(fixture, "state.new", "Somebody else's file is in the way.");
	for (int side = 10; side < 15; side++) {
		CTL(0, "show", "--image", png_of(red, side, side), "n");
		fixture_step(fixture, 11000);
	}
	assert_int_equal(count_files(fixture, "state", NULL, NULL), 2);
	unlink(saved_path(fixture, "state.new"));
	saved_restart(fixture, STATE MIRRORED);
	fixture_step(fixture, SETTLE_MS);
	assert_int_equal(count_pixels(RED), 14 * 14);
	assert_int_equal(count_files(fixture, "state", NULL, NULL), 1);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_mirror_shows_every_pixel_and_the_small_display_keeps_its_bitmap),
		DAEMON_TEST(a_large_image_is_averaged_and_clear_parts_show_the_theme),
		DAEMON_TEST(an_image_goes_with_texts_gauges_alerts_and_notifications),
		DAEMON_TEST(a_similar_image_sends_only_what_differs),
		DAEMON_TEST(each_mistake_in_an_upload_is_named_and_the_old_image_stays),
		DAEMON_TEST(images_count_against_the_memory_limit_until_they_go),
		DAEMON_TEST(
			all_kept_images_have_a_limit_and_one_too_large_for_the_daemon_is_shrunk),
		DAEMON_TEST(
			an_image_outlasts_a_restart_and_a_reboot_in_a_file_that_is_written_once),
		DAEMON_TEST(a_damaged_image_costs_only_the_colours_and_no_file_is_left_behind),
		DAEMON_TEST(images_do_not_pile_up_while_saves_fail),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
