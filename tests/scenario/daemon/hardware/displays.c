/* Several displays on one daemon, and what the graphic ones cost. */
#include <png.h>
#include <signal.h>
#include <sys/wait.h>

#include "tests/support/lcdproc.h"

#define CHARACTER "module = GFC1602L\n" ON_BACKPACK
#define GFE144032I "module = GFE144032I\n" ON_GPIO_4BIT
#define GFG192065B "module = GFG192065B\n" ON_SPI WITH_CD_AND_RESET
#define OWN_PORT "listen = 127.0.0.1:0\n"

static const char ctl[] = PROGRAM("lcdmuxctl");

struct three {
	struct fake_module *front, *rack, *side;
};

static struct three start_three(struct daemon_fixture *fixture)
{
	struct three three = {
		devices_add_backpack(fixture->world, 16, 2),
		devices_add_graphic(fixture->world, GFE144032I, 0),
		devices_add_graphic(fixture->world, GFG192065B, 0),
	};

	fixture_start(fixture, CHARACTER "[display rack]\n" GFE144032I OWN_PORT
					 "[display side]\n" GFG192065B OWN_PORT);
	fixture_step(fixture, 500);
	return three;
}

static void say(struct stream *client, const char *text)
{
	client_do(client, "screen_add s\nwidget_add s w string\nwidget_set s w 1 1 {%s}", text);
}

TEST(three_displays_each_have_their_own_screens_chosen_by_port_or_by_name)
{
	struct daemon_fixture *fixture = *state;
	struct three three = start_three(fixture);
	struct stream rack, side;

	assert_true(stream_connect(&rack, "127.0.0.1", fixture_read_port(fixture)));
	stream_send(&rack, "hello");
	stream_expect(&rack,
		      "connect LCDproc 0.5.9 protocol 0.3 lcd wid 24 hgt 4 cellwid 5 cellhgt 8");
	fixture_connect(fixture, &side);
	stream_send(&side, "client_set -display side\nhello");
	stream_expect(
		&side,
		"success\nconnect LCDproc 0.5.9 protocol 0.3 lcd wid 21 hgt 4 cellwid 5 cellhgt 8");

	say(&fixture->client, "front");
	say(&rack, "██");
	say(&side, "█");
	fixture_step(fixture, 500);
	assert_rows(devices_codes(three.front), "front");
	assert_int_equal(devices_count_dots(three.rack), 2 * 6 * 8);
	assert_int_equal(devices_count_dots(three.side), 9 * 16);
	assert_in_range(fixture->world->longest_turn_ns, MILLISECOND, 6 * MILLISECOND);

	stream_send(&side, "client_set -display rack");
	stream_expect(&side,
		      "listen s\nhuh? Choose the display before adding screens, keys or menus");
	client_leave(&rack);
	client_leave(&side);
	fixture_stop(fixture);
	assert_int_equal(devices_count_dots(three.rack) + devices_count_dots(three.side), 0);
}

/* The worst over every cell, for the change that flips every dot of it. */
static long dearest_character(struct daemon_fixture *fixture, const char *keys, int cols)
{
	struct fake_module *module = devices_add_graphic(fixture->world, keys, 0);
	long most = 0;

	fixture_start(fixture, keys);
	say(&fixture->client, " ");
	fixture_step(fixture, 1000);
	for (int step = 0; step < 2 * 4 * cols; step++) {
		module->counts.bytes = 0;
		client_do(&fixture->client, "widget_set s w %d %d {%s}", step / 2 % cols + 1,
			  step / 2 / cols + 1, step % 2 ? " " : "█");
		fixture_step(fixture, 50);
		most = max64(most, module->counts.bytes);
	}
	return most;
}

TEST(one_changed_character_costs_at_most_48_bytes_on_gfe144032i)
{
	assert_int_equal(dearest_character(*state, GFE144032I, 24), 48);
}

TEST(one_changed_character_costs_at_most_24_bytes_on_gfg192065b)
{
	assert_int_equal(dearest_character(*state, GFG192065B, 21), 24);
}

TEST(one_changed_character_costs_at_most_36_bytes_on_gfg192065b_with_row_65_on_top)
{
	assert_int_equal(dearest_character(*state, GFG192065B "row65 = top\n", 21), 36);
}

TEST(a_slow_repaint_holds_no_other_display_back)
{
	struct daemon_fixture *fixture = *state;
	struct three three = start_three(fixture);
	struct stream rack;

	assert_true(stream_connect(&rack, "127.0.0.1", fixture_read_port(fixture)));
	client_do(&rack,
		  "hello\nscreen_add s\nwidget_add s w text\nwidget_set s w 1 1 24 4 left %096d",
		  0);
	say(&fixture->client, "old");
	fixture_step(fixture, 500);

	/* Both changes are to be waiting when the daemon next looks. */
	int64_t start_ns = fixture->world->now_ns;
	fixture_pause(fixture);
	stream_send(&rack, "widget_set s w 1 1 24 4 left {}");
	stream_send(&fixture->client, "widget_set s w 1 1 new");
	fixture_resume(fixture);
	stream_skip_to(&rack, "success");
	stream_skip_to(&fixture->client, "success");
	fixture_step(fixture, 0);

	assert_rows(devices_codes(three.front), "new");
	assert_in_range(three.front->fall_ns[0] - start_ns, 0, 9 * MILLISECOND);
	assert_in_range(three.rack->fall_ns[0] - start_ns, 50 * MILLISECOND, 70 * MILLISECOND);
	client_leave(&rack);
}

TEST(a_stuck_bus_is_retried_without_blocking_the_others_for_long)
{
	struct daemon_fixture *fixture = *state;
	struct three three = start_three(fixture);
	struct fake_device *adapter = &fixture->world->devices[three.front->device];

	adapter->write_errno = ETIMEDOUT;
	say(&fixture->client, "back");
	fixture_step(fixture, 1200);
	fixture->world->longest_turn_ns = 0;
	fixture_step(fixture, 50000);
	assert_in_range(fixture->world->longest_turn_ns, 20 * MILLISECOND, 25 * MILLISECOND);
	assert_int_equal(adapter->timeout_ns, SECOND);

	adapter->write_errno = 0;
	fixture_step(fixture, 11000);
	assert_rows(devices_codes(three.front), "back");
}

TEST(a_mirror_shows_another_displays_screens_at_its_own_size)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture,
		      SIM_16X2 "mirror = big\n[display big]\nmodule = GFG192065B\nbus = sim\n");
	stream_send(&fixture->client, "hello");
	assert_contains(stream_line(&fixture->client), "wid 21 hgt 4");
	client_do(&fixture->client,
		  "screen_add s\nwidget_add s t title\nwidget_set s t Disk\n"
		  "widget_add s w string\nwidget_set s w 1 2 {千 0123456789abcdefgh}");
	fixture_step(fixture, 500);
	assert_rows(fixture_text(fixture), "██ Disk ████████\n千  0123456789abc");
	client_expect_events(&fixture->client, "listen s");

	stream_send(&fixture->watcher, "display_watch big");
	stream_expect(&fixture->watcher, "success");
	assert_rows(fixture_text(fixture), "█Disk████████████████\n千\u200b 0123456789abcdefgh");
}

TEST(contrast_is_set_while_running_and_clamped)
{
	struct daemon_fixture *fixture = *state;
	struct three three = start_three(fixture);
	const char *output;

	assert_int_equal(process_run(ARGS(ctl, "-s", fixture->server, "--display", "side",
					  "contrast", "140"),
				     NULL),
			 0);
	fixture_step(fixture, 50);
	assert_int_equal(three.side->paged.contrast, 140);
	assert_int_equal(
		process_run(ARGS(ctl, "-s", fixture->server, "-d", "side", "contrast", "255"),
			    NULL),
		0);
	fixture_step(fixture, 120000);
	assert_int_equal(three.side->paged.contrast, 233);

	assert_int_equal(process_run(ARGS(ctl, "-s", fixture->server, "-d", "sid", "contrast", "1"),
				     &output),
			 1);
	assert_contains(output, "Unknown display; there are: front rack side");
}

TEST(a_screenshot_is_the_glass_in_the_modules_colours)
{
	static uint8_t pixels[180][740][3];
	png_image image = { .version = PNG_IMAGE_VERSION };
	const char *path, *output;
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, "module = GFE144032I\nbus = sim\n");
	say(&fixture->client, "█");
	fixture_step(fixture, SETTLE_MS);
	path = scratch_file("", 0);
	assert_int_equal(process_run(ARGS(ctl, "-s", fixture->server, "screenshot", path), NULL),
			 0);
	require(png_image_begin_read_from_file(&image, path) && image.width == 740 &&
		image.height == 180);
	image.format = PNG_FORMAT_RGB;
	require(png_image_finish_read(&image, NULL, pixels, 0, NULL));
	assert_memory_equal(pixels[0][0], "\xa6\xcf\x2c", 3);
	assert_memory_equal(pixels[10][10], "\x1c\x2a\x10", 3);
	assert_true(pixels[10][10 + 6 * 5][1] > 0xb0);

	assert_int_equal(
		process_run(ARGS(ctl, "-s", fixture->server, "screenshot", "/nonexistent/a.png"),
			    &output),
		1);
	assert_contains(output, "cannot write /nonexistent/a.png: No such file or directory");
}

TEST(the_stock_client_drives_both_graphic_modules_at_once)
{
	const char *lcdproc = LCDPROC_PROGRAM("bin/lcdproc");
	struct daemon_fixture *fixture = *state;
	struct three three = start_three(fixture);
	struct process clients[2];
	char port[16];

	for (int i = 0; i < 2; i++) {
		snprintf(port, sizeof(port), "%d", fixture_read_port(fixture));
		process_start(&clients[i],
			      ARGS(lcdproc, "-c", "/dev/null", "-f", "-s", "127.0.0.1", "-p", port),
			      NULL);
	}
	fixture_text(fixture);
	for (int i = 0; i < 2; i++) {
		const struct fake_module *module = i ? three.side : three.rack;

		stream_send(&fixture->watcher, "display_watch %s", i ? "side" : "rack");
		stream_skip_to(&fixture->watcher, "success");
		for (int moments = 0; !strstr(fixture_text(fixture), "\nUsr ");
		     fixture_step(fixture, 40))
			await_moment(&moments, fixture_text(fixture));
		/* Hold the picture still for the comparison. */
		kill(clients[i].pid, SIGSTOP);
		require(waitpid(clients[i].pid, NULL, WUNTRACED) == clients[i].pid);
		fixture_step(fixture, SETTLE_MS);
		fixture_assert_glass(fixture, module);
	}
	for (int i = 0; i < 2; i++)
		process_end(&clients[i], SIGKILL, NULL);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(three_displays_each_have_their_own_screens_chosen_by_port_or_by_name),
		DAEMON_TEST(one_changed_character_costs_at_most_48_bytes_on_gfe144032i),
		DAEMON_TEST(one_changed_character_costs_at_most_24_bytes_on_gfg192065b),
		DAEMON_TEST(
			one_changed_character_costs_at_most_36_bytes_on_gfg192065b_with_row_65_on_top),
		DAEMON_TEST(a_slow_repaint_holds_no_other_display_back),
		DAEMON_TEST(a_stuck_bus_is_retried_without_blocking_the_others_for_long),
		DAEMON_TEST(a_mirror_shows_another_displays_screens_at_its_own_size),
		DAEMON_TEST(contrast_is_set_while_running_and_clamped),
		DAEMON_TEST(a_screenshot_is_the_glass_in_the_modules_colours),
		DAEMON_TEST(the_stock_client_drives_both_graphic_modules_at_once),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
