/* What clients see of a colour screen. */
#include <png.h>

#include "protocol/pixel_runs.h"
#include "tests/support/daemon_fixture.h"

#define SIM(size) "controller = framebuffer\nsize = " size "\nbus = sim\n"
#define CARD "screen_add s\ncard_row s a -label CPU -value 42% -gauge 420"
#define WIDTH 480
#define HEIGHT 320
#define RGB_BYTES ((size_t)3 * WIDTH * HEIGHT)
/* These are the limits of the parsers in 0.1.0 and 0.2.0. */
#define RELEASED_WORDS_MAX 39
#define RELEASED_GLASS_BYTES 20000

static uint8_t first[RGB_BYTES], second[RGB_BYTES];

static void show(struct daemon_fixture *fixture, const char *commands)
{
	client_do(&fixture->client, "%s", commands);
	fixture_step(fixture, SETTLE_MS);
}

static void take(struct stream *client)
{
	assert_contains(client_ask(client, "display_picture"), "picture display front pixels ");
}

/* Reads parts of the picture that has been taken, until at least this many pixels have come. */
static size_t read_until(struct stream *client, uint8_t *rgb, size_t filled, size_t until,
			 size_t total)
{
	while (filled < until) {
		const char *line = client_ask(client, "picture_read");
		char start[64];

		snprintf(start, sizeof(start), "pixels from %zu runs ", filled);
		assert_contains(line, start);
		assert_in_range(strlen(line), 1, PICTURE_PART_BYTES + 64);

		size_t count =
			pixel_runs_read(line + strlen(start), rgb + 3 * filled, total - filled);
		assert_in_range(count, 1, PICTURE_PART_PIXELS);
		filled += count;
	}
	return filled;
}

static void fetch(struct stream *client, uint8_t *rgb)
{
	take(client);
	read_until(client, rgb, 0, RGB_BYTES / 3, RGB_BYTES / 3);
}

static int count_words(const char *line)
{
	char *copy = strdup(line);
	struct tokens tokens;

	require(copy && tokens_split(&tokens, copy) == 0);
	free(copy);
	return tokens.count;
}

TEST(a_screenshot_has_the_pixels_of_the_framebuffer)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *device = devices_add_framebuffer(fixture->world, WIDTH, HEIGHT, 32);
	const uint8_t *memory = devices_map_framebuffer(device);
	png_image image = { .version = PNG_IMAGE_VERSION };
	char path[128];

	fixture_start(
		fixture,
		"controller = framebuffer\ndevice = /dev/fb1\nsize = 480x320\nbrightness = 60\n");
	show(fixture, CARD);
	snprintf(path, sizeof(path), "%s/shot.png", fixture->folder);
	CTL(0, "screenshot", path);
	require(png_image_begin_read_from_file(&image, path) && image.width == WIDTH &&
		image.height == HEIGHT);
	image.format = PNG_FORMAT_BGR;
	require(png_image_finish_read(&image, NULL, first, 0, NULL));
	for (size_t i = 0; i < RGB_BYTES / 3; i++)
		assert_memory_equal(
			first + 3 * i,
			memory + (i / WIDTH + 1) * device->layout.line_length + i % WIDTH * 4, 3);
}

TEST(a_picture_stays_that_of_its_moment_while_the_display_goes_on)
{
	struct daemon_fixture *fixture = *state;
	size_t total = (size_t)2560 * 1600;
	uint8_t *still = malloc(3 * total), *overtaken = malloc(3 * total);

	require(still && overtaken);
	fixture_start(fixture, SIM("2560x1600"));
	show(fixture, CARD);
	take(&fixture->client);
	read_until(&fixture->client, still, 0, total, total);
	assert_contains(client_ask(&fixture->client, "picture_read"), "huh? No picture");

	take(&fixture->client);

	size_t filled = read_until(&fixture->client, overtaken, 0, total / 4, total);
	show(fixture, "card_row s a -label Memory -value 97% -gauge 970");
	assert_contains(look_at(&fixture->client, ""), "97%");
	read_until(&fixture->client, overtaken, filled, total, total);
	assert_true(memcmp(still, overtaken, 3 * total) == 0);

	take(&fixture->client);
	read_until(&fixture->client, overtaken, 0, total, total);
	assert_true(memcmp(still, overtaken, 3 * total) != 0);
	/* The client leaves with a picture unread. */
	take(&fixture->client);
	free(still);
	free(overtaken);
}

/* Shows a 1920x1080 image in which no two neighbours are alike. The caller frees its pixels. */
static uint8_t *show_photograph(struct daemon_fixture *fixture)
{
	png_image image = { .version = PNG_IMAGE_VERSION,
			    .width = 1920,
			    .height = 1080,
			    .format = PNG_FORMAT_RGB,
			    .flags = PNG_IMAGE_FLAG_FAST };
	uint8_t *rgb = malloc(PNG_IMAGE_SIZE(image));
	char path[128];

	require(rgb);
	for (size_t i = 0; i < PNG_IMAGE_SIZE(image); i++)
		rgb[i] = (uint8_t)(i % 251);
	snprintf(path, sizeof(path), "%s/photo.png", fixture->folder);
	require(png_image_write_to_file(&image, path, 0, rgb, 0, NULL));
	CTL(0, "show", "--image", path, "photo");
	return rgb;
}

TEST(a_photograph_outlasts_its_screen_and_counts_against_the_memory_limit_meanwhile)
{
	struct daemon_fixture *fixture = *state;
	size_t total = (size_t)2560 * 1600;
	uint8_t *rgb = malloc(3 * total);
	struct stream other;

	require(rgb);
	fixture_start_with_control(fixture, "memory_limit = 24MiB\n", SIM("2560x1600"));

	uint8_t *photograph = show_photograph(fixture);
	take(&fixture->client);
	fixture_connect(fixture, &other);
	assert_contains(client_ask(&other, "display_picture"), "memory_limit of 24 MiB");
	show(fixture, "note_del photo");
	assert_contains(client_ask(&other, "display_picture"), "picture display");
	read_until(&fixture->client, rgb, 0, total, total);
	for (size_t y = 0; y < 1080; y++)
		assert_true(memcmp(rgb + 3 * ((260 + y) * 2560 + 320), photograph + y * 3 * 1920,
				   (size_t)3 * 1920) == 0);
	client_leave(&other);
	free(show_photograph(fixture));
	take(&fixture->client);
	free(photograph);
	free(rgb);
}

TEST(a_known_version_leaves_nothing_to_read_and_a_dark_display_is_black)
{
	struct daemon_fixture *fixture = *state;
	struct stream *client = &fixture->client;
	char version[32];

	fixture_start(fixture, SIM("480x320"));
	show(fixture, CARD);
	snprintf(version, sizeof(version), "%s",
		 strrchr(client_ask(client, "display_picture"), ' '));
	show(fixture, "card_row s a -label CPU -value 42% -gauge 420");
	assert_contains(client_ask(client, "display_picture front %s", version), version);
	assert_contains(client_ask(client, "picture_read"), "huh? No picture");
	assert_contains(client_ask(client, "display_picture front new"), "huh? Invalid version");

	show(fixture, "display_set front -backlight off");
	assert_null(strstr(client_ask(client, "display_picture front %s", version), version));
	memset(first, 1, RGB_BYTES);
	memset(second, 0, RGB_BYTES);
	read_until(client, first, 0, RGB_BYTES / 3, RGB_BYTES / 3);
	assert_true(memcmp(first, second, RGB_BYTES) == 0);
}

static void fetch_editor(struct daemon_fixture *fixture, const char *options, uint8_t *rgb)
{
	if (fixture->daemon.pid)
		fixture_stop(fixture);
	fixture_start_with_control(fixture, "", SIM("480x320"));
	client_do(&fixture->client,
		  "client_set -name Mine\nmenu_add_item {} p alpha PIN %s\nmenu_goto p", options);
	fixture_step(fixture, SETTLE_MS);
	assert_contains(look_at(&fixture->client, ""), "PIN");
	fetch(&fixture->client, rgb);
}

TEST(a_picture_does_not_depend_on_a_password)
{
	fetch_editor(*state, "-value ABC -password_char *", first);
	fetch_editor(*state, "-value XYZ -password_char *", second);
	assert_true(memcmp(first, second, RGB_BYTES) == 0);
	fetch_editor(*state, "-value XYZW -password_char *", second);
	assert_true(memcmp(first, second, RGB_BYTES) != 0);
}

TEST(a_mono_display_and_an_untrusted_client_get_no_picture)
{
	struct daemon_fixture *fixture = *state;
	struct stream control;

	fixture_start_with_control(fixture, "trusted = none\n", SIM("480x320") "theme = mono\n");
	assert_contains(client_ask(&fixture->client, "display_picture"), "not in the trusted list");
	assert_contains(client_ask(&fixture->client, "picture_read"), "not in the trusted list");
	assert_null(strstr(client_ask(&fixture->client, "display_get"), "pixels"));
	connect_control(fixture, &control);
	assert_contains(client_ask(&control, "display_picture"),
			"huh? This display shows no colour");
	stream_close(&control);
}

TEST(the_sizes_and_themes_are_told_in_lines_that_released_clients_can_split)
{
	struct daemon_fixture *fixture = *state;
	struct stream *client = &fixture->client;

	fixture_start(
		fixture,
		SIM_20X4 "[display big]\nmirror = front\ntheme = sea\n" SIM(
			"480x320") "[display small]\nmirror = front\n" SIM("160x80") "[display "
										     "own]\n" SIM(
											     "320x2"
											     "40") "[theme sea]\nbase = light\n");
	assert_contains(client_ask(client, "display_get"),
			" colour yes dashboards some pixels 0x0,480x320");
	assert_contains(client_ask(client, "display_get small"), " pixels 160x80,480x320");
	assert_contains(client_ask(client, "display_get own"),
			" dashboards all pixels 320x240,320x240");
	assert_in_range(count_words(client_ask(client, "display_get own")), 1, RELEASED_WORDS_MAX);
	stream_send(client, "server_status");
	for (const char *line; strcmp(line = stream_line(client), "success") != 0;)
		assert_in_range(count_words(line), 1, RELEASED_WORDS_MAX);
	assert_contains(CTL(0, "status"), "ok\n  480x320 pixels, theme sea\n");
	assert_contains(CTL(0, "status", "--json"),
			"\"pixel_width\": 160, \"pixel_height\": 80, \"theme\": \"dark\"}");
}

/* The fields, their order and their bounds are those of 0.2.0. */
static void assert_released_form(const char *line, const char *start, int width, int height)
{
	const char *bits = strstr(line, "\" bits ");

	require(bits);
	assert_memory_equal(line, start, strlen(start));
	assert_in_range(strlen(line), 1, RELEASED_GLASS_BYTES);
	assert_int_equal(count_words(line), 21);
	assert_int_equal(strlen(bits + strlen("\" bits ")),
			 (size_t)(width + 7) / 8 * 2 * (size_t)height);
	assert_contains(line, "42%");
}

TEST(looking_and_watching_answer_as_they_did)
{
	static const struct {
		const char *keys, *start;
		int width, height;
	} screens[] = {
		{ SIM("480x320"),
		  "glass display front module framebuffer cells 26x8 dots 160x106 gaps 0x0 light "
		  "on ink e8f0ff paper 000000 text ",
		  160, 106 },
		{ SIM("1920x1080"),
		  "glass display front module framebuffer cells 32x8 dots 192x108 gaps 0x0 light "
		  "on ink e8f0ff paper 000000 text ",
		  192, 108 },
	};
	struct daemon_fixture *fixture = *state;

	for (size_t i = 0; i < ARRAY_SIZE(screens); i++) {
		if (fixture->daemon.pid)
			fixture_stop(fixture);
		fixture_start(fixture, screens[i].keys);
		show(fixture, CARD);
		assert_released_form(client_ask(&fixture->client, "display_look"), screens[i].start,
				     screens[i].width, screens[i].height);
		stream_send(&fixture->client, "display_watch");
		assert_released_form(stream_skip_to(&fixture->client, "glass "), screens[i].start,
				     screens[i].width, screens[i].height);
	}
}

TEST(the_text_has_the_rows_that_only_the_colour_screen_has_room_for)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM("1280x400"));
	client_do(&fixture->client, "screen_add s");
	for (int i = 1; i <= 7; i++)
		client_do(&fixture->client,
			  "card_row s r%d -label Disk%d -value 5%% -gauge 50 -group G%d", i, i,
			  i % 3);
	fixture_step(fixture, SETTLE_MS);
	assert_contains(fixture_text(fixture), "Disk1");
	assert_contains(fixture_text(fixture), "Disk7");
	assert_contains(look_at(&fixture->client, ""), "Disk7");
}

TEST(malformed_runs_are_refused)
{
	static const char *const texts[] = { "",	  "12345",	"12345g",
					     "123456*",	  "123456*2",	"123456*0,",
					     "123456*5,", "123456*-1,", "123456*4,123456" };
	uint8_t rgb[12];

	(void)state;
	for (size_t i = 0; i < ARRAY_SIZE(texts); i++)
		assert_int_equal(pixel_runs_read(texts[i], rgb, 4), 0);
	assert_int_equal(pixel_runs_read("0102ff*3,a0b0c0", rgb, 4), 4);
	assert_memory_equal(rgb + 6, "\x01\x02\xff\xa0\xb0\xc0", 6);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_screenshot_has_the_pixels_of_the_framebuffer),
		DAEMON_TEST(a_picture_stays_that_of_its_moment_while_the_display_goes_on),
		DAEMON_TEST(
			a_photograph_outlasts_its_screen_and_counts_against_the_memory_limit_meanwhile),
		DAEMON_TEST(a_known_version_leaves_nothing_to_read_and_a_dark_display_is_black),
		DAEMON_TEST(a_picture_does_not_depend_on_a_password),
		DAEMON_TEST(a_mono_display_and_an_untrusted_client_get_no_picture),
		DAEMON_TEST(the_sizes_and_themes_are_told_in_lines_that_released_clients_can_split),
		DAEMON_TEST(looking_and_watching_answer_as_they_did),
		DAEMON_TEST(the_text_has_the_rows_that_only_the_colour_screen_has_room_for),
		cmocka_unit_test(malformed_runs_are_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
