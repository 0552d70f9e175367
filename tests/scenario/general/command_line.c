/* What docs/reference/lcdmuxctl.md and lcdmux-stats.md promise of arguments, input and exit status.
 */
#include <png.h>
#include <signal.h>
#include <unistd.h>

#include "tests/support/daemon_fixture.h"

static const char ctl[] = PROGRAM("lcdmuxctl");

TEST(each_verb_tells_wrong_usage_a_refusal_and_a_missing_daemon_apart)
{
	static const char *const verbs[][2] = {
		{ "show n t", "show" },		  { "pipe n </dev/null", "pipe </dev/null" },
		{ "clear n", "clear" },		  { "watch", "watch now" },
		{ "screenshot -", "screenshot" }, { "backlight on", "backlight 101" },
		{ "contrast 1", "contrast 256" }, { "key Up", "key" },
		{ "status", "status now" },
	};
	struct daemon_fixture *fixture = *state;
	char command[128];

	fixture_start(fixture, SIM_16X2);
	for (size_t i = 0; i < ARRAY_SIZE(verbs); i++) {
		snprintf(command, sizeof(command), "lcdmuxctl --display nowhere %s", verbs[i][0]);
		assert_contains(fixture_shell(fixture, 1, command), "front");
		snprintf(command, sizeof(command), "lcdmuxctl %s", verbs[i][1]);
		fixture_shell(fixture, 2, command);
		snprintf(command, sizeof(command), "lcdmuxctl --server $0.none %s", verbs[i][0]);
		fixture_shell(fixture, 3, command);
	}
}

TEST(what_is_asked_for_reaches_the_glass)
{
	static const char *const cases[][2] = {
		{ "lcdmuxctl show --bar 73 n", "73%" },
		{ "lcdmuxctl show --bar 41.2 n", "41%" },
		{ "lcdmuxctl show -- n --bar", "--bar" },
		{ "LCDMUX_SERVER=$0.none lcdmuxctl --server $0 show n local", "local" },
		{ "LCDMUX_SERVER=$0 lcdmuxctl show n variable", "variable" },
		{ "lcdmuxctl show n 'wraps between its words'", "its words" },
		{ "lcdmuxctl show --title Up --bar 5 n 3d", "Up" },
		{ "printf 'early\\nstays' | lcdmuxctl pipe n", "stays" },
		{ "seq 100 | lcdmuxctl pipe --title Count n", "Count" },
	};
	struct daemon_fixture *fixture = *state;

	fixture_start_with_control(fixture, "", SIM_16X2);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		fixture_shell(fixture, 0, cases[i][0]);
		assert_contains(fixture_text(fixture), cases[i][1]);
	}
}

TEST(a_time_to_live_takes_each_unit_in_show_and_pipe)
{
	static const char *const cases[][2] = {
		{ "lcdmuxctl show --ttl 90s n t", "(90 s left)" },
		{ "lcdmuxctl show --ttl 10m n t", "(600 s left)" },
		{ "lcdmuxctl show --ttl 2h n t", "(7200 s left)" },
		{ "echo t | lcdmuxctl pipe --ttl 1d n", "(86400 s left)" },
	};
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		fixture_shell(fixture, 0, cases[i][0]);
		assert_contains(fixture_shell(fixture, 0, "lcdmuxctl status"), cases[i][1]);
	}
}

TEST(an_image_takes_at_most_4x2_cells_of_a_character_module)
{
	/* One meets the width of 20 dots first and one the height of 16; both cover half. */
	static const unsigned sizes[][2] = { { 200, 80 }, { 100, 160 } };
	static uint8_t black[200 * 80], file[4096];
	struct daemon_fixture *fixture = *state;
	char command[128];

	fixture_start(fixture, SIM_20X4);
	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		png_image image = { .version = PNG_IMAGE_VERSION,
				    .width = sizes[i][0],
				    .height = sizes[i][1] };
		png_alloc_size_t size = sizeof(file);
		int dots = 0;

		require(png_image_write_to_memory(&image, file, &size, 0, black, 0, NULL));
		snprintf(command, sizeof(command), "lcdmuxctl show --image %s n",
			 scratch_file(file, size));
		fixture_shell(fixture, 0, command);
		fixture_text(fixture);
		for (int dot = 0; dot < 100 * 32; dot++)
			dots += bitmap_dot(&fixture->snapshot.dots, dot % 100, dot / 100);
		assert_int_equal(dots, 20 * 16 / 2);
	}
}

TEST(watch_waits_for_a_daemon_that_goes_away)
{
	struct daemon_fixture *fixture = *state;
	struct process watch;

	fixture_start_with_control(fixture, "", SIM_16X2);
	fixture_start_shell(&watch, fixture, "exec lcdmuxctl --server $0 watch");
	stream_skip_to(&watch.output, "+--");
	fixture_stop(fixture);
	fixture_start_with_control(fixture, "", SIM_16X2);
	client_do(&fixture->client, "note_set n -text again");
	fixture_step(fixture, SETTLE_MS);
	stream_skip_to(&watch.output, "again");
	assert_int_equal(process_end(&watch, SIGINT, NULL), 0);
}

TEST(a_command_s_screen_is_titled_by_its_name_and_is_hidden_without_output)
{
	struct daemon_fixture *fixture = *state;
	struct process stats;

	fixture_start(fixture, SIM_20X4);
	fixture_start_shell(
		&stats, fixture,
		"exec lcdmux-stats -c <(echo '[stats]\nscreens = silent, named\n[alerts]\ncpu = 0\n"
		"memory = 0\ndisk = 0\ntemperature = 0\nhealth = no\n[screen silent]\n"
		"command = true\n[screen named]\ncommand = echo words')");
	fixture_await_text(fixture, "words");
	assert_contains(fixture_text(fixture), "named");
	assert_contains(fixture_shell(fixture, 0, "lcdmuxctl status | grep silent"), " hidden ");
	assert_int_equal(process_end(&stats, SIGINT, NULL), 0);
}

/* A slow machine only lengthens the time. */
TEST(pipe_changes_the_glass_at_most_five_times_a_second)
{
	struct daemon_fixture *fixture = *state;
	struct process piper;
	char command[64];
	int ends[2];

	fixture_start_with_control(fixture, "server_screen = blank\n", SIM_16X2);
	fixture_text(fixture);
	require(pipe(ends) == 0);
	snprintf(command, sizeof(command), "exec lcdmuxctl pipe n <&%d", ends[0]);
	fixture_start_shell(&piper, fixture, command);

	int64_t start_ns = clock_now_ns();
	for (int moments = 0; fixture->pictures < 5; fixture_text(fixture)) {
		dprintf(ends[1], "%d\n", moments);
		await_moment(&moments, "the lines do not show");
		fixture_step(fixture, SETTLE_MS);
	}
	/* The first picture was the blank one, and the second had no wait before it. */
	assert_true(clock_now_ns() - start_ns >= 3 * (SECOND / 5 - MILLISECOND));
	assert_int_equal(process_end(&piper, SIGINT, NULL), 0);
	close(ends[0]);
	close(ends[1]);
}

/* Of an image that is black, grey and white, on a display of 144x32. */
static void count_dots_of_greys(struct daemon_fixture *fixture, const char *keys, int inked[3])
{
	static uint8_t pixels[64][288], file[8192];
	png_image image = { .version = PNG_IMAGE_VERSION, .width = 288, .height = 64 };
	png_alloc_size_t size = sizeof(file);

	for (int y = 0; y < 64; y++) {
		for (int x = 0; x < 288; x++)
			pixels[y][x] = (uint8_t[]){ 0, 128, 255 }[x / 96];
	}
	require(png_image_write_to_memory(&image, file, &size, 0, pixels, 0, NULL));
	fixture_start(fixture, keys);
	CTL(0, "show", "--image", scratch_file(file, size), "logo");
	fixture_text(fixture);
	for (int y = 0; y < 32; y++) {
		for (int x = 0; x < 144; x++)
			inked[x / 48] += bitmap_dot(&fixture->snapshot.dots, x, y);
	}
	fixture_stop(fixture);
}

TEST(an_image_is_scaled_and_its_greys_are_dithered_in_dark_or_light_dots)
{
	int dark[3] = { 0 }, light[3] = { 0 };

	count_dots_of_greys(*state, "module = GFE144032I\nbus = sim\n", dark);
	assert_int_equal(dark[0], 48 * 32);
	assert_in_range(dark[1], 48 * 32 / 5, 48 * 32 * 4 / 5);
	assert_int_equal(dark[2], 0);
	count_dots_of_greys(*state,
			    "controller = framebuffer\nsize = 144x32\nscale = 1\nink = "
			    "white\npaper = black\nbus = sim\n",
			    light);
	assert_int_equal(light[0], 0);
	assert_int_equal(light[2], 48 * 32);
}

TEST(mistakes_are_named_and_have_their_own_exit_status)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	assert_contains(CTL(2, "show", "only a name"), "takes a name and then the text");
	assert_contains(CTL(2, "show", "--ttl", "10", "n", "t"), "a number and its unit");
	assert_contains(CTL(2, "show", "--bar", "much", "n"), "not \"much\"");
	assert_contains(CTL(2, "show", "--priority", "top", "n", "t"), "--priority takes");
	assert_contains(CTL(2, "clear", "--ttl", "1s", "n"), "does not take --ttl");
	assert_contains(CTL(1, "--display", "rear", "show", "n", "t"), "there are: front");
	assert_contains(CTL(1, "show", "--image", ctl, "n"), "as a PNG");
	for (int i = 0; i < 256; i++)
		client_do(&fixture->client, "note_set n%d -text t", i);
	assert_contains(CTL(1, "show", "n", "t"), "More kept screens than the limit of 256");
	CTL(0, "show", "n0", "replacing still works");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(each_verb_tells_wrong_usage_a_refusal_and_a_missing_daemon_apart),
		DAEMON_TEST(what_is_asked_for_reaches_the_glass),
		DAEMON_TEST(a_time_to_live_takes_each_unit_in_show_and_pipe),
		DAEMON_TEST(an_image_takes_at_most_4x2_cells_of_a_character_module),
		DAEMON_TEST(watch_waits_for_a_daemon_that_goes_away),
		DAEMON_TEST(a_command_s_screen_is_titled_by_its_name_and_is_hidden_without_output),
		DAEMON_TEST(pipe_changes_the_glass_at_most_five_times_a_second),
		DAEMON_TEST(an_image_is_scaled_and_its_greys_are_dithered_in_dark_or_light_dots),
		DAEMON_TEST(mistakes_are_named_and_have_their_own_exit_status),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
