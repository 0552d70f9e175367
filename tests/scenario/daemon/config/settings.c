/* What the keys of docs/reference/configuration.md do to a running daemon, where no other scenario
 * shows it.
 */
#include <grp.h>
#include <linux/input-event-codes.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/daemon_fixture.h"

#define SCREEN(id) "screen_add " id "\nwidget_add " id " w string\nwidget_set " id " w 1 1 " id "\n"
#define TWO_SCREENS SCREEN("first") SCREEN("second")
#define LONG_TITLE "screen_add s\nwidget_add s t title\nwidget_set s t abcdefghijklmnopqrstuvwxyz\n"
#define ON_BACKPACK_16X2 "module = GFC1602L\n" ON_BACKPACK

static const char daemon_path[] = PROGRAM("lcdmuxd");

static struct fake_module *add_backpack(struct daemon_fixture *fixture)
{
	return devices_add_backpack(fixture->world, 16, 2);
}

TEST(each_key_changes_the_glass_as_documented)
{
	static const struct {
		const char *settings, *commands, *keys;
		int wait_ms;
		const char *shown;
	} cases[] = {
		{ "server_screen = counts\nserver_title = Rack\n",
		  "screen_add s\nscreen_set s -priority hidden", "", 0,
		  "██ Rack ████████████\nClients: 2          \nScreens: 1 " },
		{ "server_screen_rotates = yes\n", SCREEN("first"), "", 0, "lcdmux -" },
		{ "server_screen_rotates = yes\n", SCREEN("first"), "", 4000, "first" },
		{ "duration = 10s\n", TWO_SCREENS, "", 9700, "first" },
		{ "duration = 10s\n", TWO_SCREENS, "", 10100, "second" },
		{ "auto_rotate = no\n", TWO_SCREENS, "", 5000, "first" },
		{ "auto_rotate = no\ntoggle_rotate_key = T\n", TWO_SCREENS, "T", 5000, "second" },
		{ "next_screen_key = N\n", TWO_SCREENS SCREEN("third"), "Right N", 0, "second" },
		{ "prev_screen_key = P\n", TWO_SCREENS SCREEN("third"), "Left P", 0, "third" },
		{ "next_screen_key = none\n", TWO_SCREENS, "Right none", 0, "first" },
		{ "heartbeat = unless_off\n", SCREEN("s"), "", 0, "♥\n" },
		{ "heartbeat = unless_off\n", SCREEN("s") "screen_set s -heartbeat off", "", 0,
		  "s                   \n" },
		{ "heartbeat = off\n", SCREEN("s") "screen_set s -heartbeat on", "", 0,
		  "s                   \n" },
		{ "title_speed = 0\n", LONG_TITLE, "", 3000, "██ abcdef" },
		{ "[menu]\ntitle = Mine\nmenu_key = M\n", "noop", "M", 0, "██ Mine █" },
		{ "[display a]\n" SIM_20X4 "encoding = latin1\n", SCREEN("é"), "", 0, "Ã©" },
	};
	struct daemon_fixture *fixture = *state;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		fixture_start_with_control(fixture, cases[i].settings, SIM_20X4);
		client_do(&fixture->client, "%s", cases[i].commands);
		fixture_text(fixture);
		fixture_step(fixture, SETTLE_MS);
		fixture_press(fixture, cases[i].keys);
		fixture_step(fixture, cases[i].wait_ms);
		if (!strstr(fixture_text(fixture), cases[i].shown))
			stop_test("%sshould show \"%s\", not:\n%s", cases[i].settings,
				  cases[i].shown, fixture_text(fixture));
		fixture_stop(fixture);
	}
}

TEST(hello_stays_until_a_client_comes_and_either_signal_leaves_the_goodbye)
{
	static const char config[] =
		"[server]\nlisten = 0\nserver_screen = blank\nhello = \"Good\\n"
		"morning\"\ngoodbye = \"Good\\nnight\"\n[display a]\n" ON_BACKPACK_16X2;
	static const int signals[] = { SIGTERM, SIGINT };
	struct daemon_fixture *fixture = *state;
	struct fake_module *module = add_backpack(fixture);

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		fixture_spawn(fixture,
			      ARGS(daemon_path, "-c", scratch_file(config, strlen(config))));
		fixture->port = fixture_read_port(fixture);
		fixture_step(fixture, 30000);
		assert_rows(devices_codes(module), "Good\nmorning");
		fixture_connect(fixture, &fixture->client);
		client_leave(&fixture->client);
		fixture_step(fixture, SETTLE_MS);
		assert_rows(devices_codes(module), "");
		assert_int_equal(process_end(&fixture->daemon, signals[i], NULL), 0);
		assert_rows(devices_codes(module), "Good\nnight");
	}
}

TEST(the_slowest_display_does_not_hold_the_exit_up_beyond_a_second)
{
	static const char keys[] = "module = GFE144032I\n" ON_GPIO_4BIT "write_time = 10ms\n";
	struct daemon_fixture *fixture = *state;

	devices_add_graphic(fixture->world, keys, 0);
	fixture_start(fixture, keys);
	client_do(&fixture->client,
		  "screen_add s\nwidget_add s w text\nwidget_set s w 1 1 24 4 left %096d", 0);
	fixture_step(fixture, 40000);

	int64_t signalled_ns = fixture->world->now_ns;
	fixture_stop(fixture);
	assert_in_range(fixture->world->now_ns - signalled_ns, 0, SECOND);
}

TEST(the_log_level_leaves_out_what_is_below_it)
{
	/* An absent device is an error, a damaged state file a warning, and an address news. */
	static const char *const levels[][2] = { { "error", "will keep trying" },
						 { "warning", "is damaged" },
						 { "info", "listening on" } };
	struct daemon_fixture *fixture = *state;
	char config[256], path[96];
	const char *log;
	int port, reserved = stream_reserve_port(&port);

	for (size_t i = 0; i < ARRAY_SIZE(levels); i++) {
		snprintf(path, sizeof(path), "%s.state", fixture->control);

		FILE *file = fopen(path, "w");
		require(file && fputs("lcdmux-state 1\nnote cut", file) >= 0 && fclose(file) == 0);
		snprintf(config, sizeof(config),
			 "[server]\nlisten = %d\nstate = %s\nlog_level = %s\n[display "
			 "a]\n" ON_BACKPACK_16X2,
			 port, path, levels[i][0]);
		fixture_spawn(fixture,
			      ARGS(daemon_path, "-c", scratch_file(config, strlen(config))));
		fixture_step(fixture, 60000);
		assert_int_equal(process_end(&fixture->daemon, SIGTERM, &log), 0);
		unlink(path);
		snprintf(path, sizeof(path), "%s.state.damaged", fixture->control);
		unlink(path);
		for (size_t j = 0; j < ARRAY_SIZE(levels); j++)
			assert_int_equal(strstr(log, levels[j][1]) != NULL, j <= i);
	}
	close(reserved);
}

TEST(under_systemd_the_state_file_is_in_the_runtime_directory)
{
	struct daemon_fixture *fixture = *state;
	char path[64];

	setenv("RUNTIME_DIRECTORY", fixture->folder, 1);
	fixture_start(fixture, SIM_16X2);
	client_do(&fixture->client, "note_set n -text outlasts");
	fixture_stop(fixture);
	fixture_start(fixture, SIM_16X2);
	unsetenv("RUNTIME_DIRECTORY");
	assert_contains(fixture_text(fixture), "outlasts");
	fixture_stop(fixture);
	snprintf(path, sizeof(path), "%s/state", fixture->folder);
	assert_int_equal(unlink(path), 0);
	assert_int_equal(rmdir(fixture->folder), 0);
}

TEST(the_control_socket_belongs_to_its_group)
{
	struct daemon_fixture *fixture = *state;
	const struct group *group = getgrnam("daemon");
	struct stat status;

	if (geteuid() != 0 || !group)
		skip();
	fixture_start_with_control(fixture, "control_group = daemon\n", SIM_16X2);
	require(group && stat(fixture->control, &status) == 0);
	assert_int_equal(status.st_gid, group->gr_gid);
}

TEST(the_rate_limit_spares_the_control_socket)
{
	struct daemon_fixture *fixture = *state;

	fixture_start_with_control(fixture, "rate_limit = 2\n", SIM_16X2);
	/* No time passes before the last is answered. */
	fixture_press(fixture, "a b c d e f g h");
}

TEST(each_display_has_its_own_inputs_and_reservations)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *pad = devices_add_evdev(fixture->world, 3, "pad");
	struct stream side;

	fixture_start(fixture,
		      SIM_16X2 "[display side]\n" SIM_20X4
			       "[input pad]\ndevice = /dev/input/event3\ndisplay = side\n");
	fixture_connect(fixture, &side);
	client_do(&fixture->client, "client_add_key -exclusively Up Down Left Right Escape");
	client_do(
		&side,
		"client_set -display side\nclient_add_key -exclusively Up Down Left Right Escape");
	for (size_t i = 0; i < 5; i++)
		devices_send_key(pad->event_write_fd[0],
				 (int[]){ KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT, KEY_ESC }[i], 1);
	fixture_step(fixture, 0);
	client_expect_events(&side, "key Up\nkey Down\nkey Left\nkey Right\nkey Escape");
	client_expect_events(&fixture->client, "");
	client_leave(&side);
}

TEST(a_dimmed_oled_stays_readable_and_an_input_screen_keeps_it_bright)
{
	static const char keys[] = "module = SSD1306-128x64\n" ON_BACKPACK
				   "contrast = 200\nidle_timeout = 10s\ndim_brightness = 25\n";
	struct daemon_fixture *fixture = *state;
	struct fake_module *module = devices_add_graphic(fixture->world, keys, 400000);

	fixture_start(fixture, keys);
	client_do(&fixture->client, SCREEN("s"));
	fixture_step(fixture, 9000);
	assert_int_equal(module->paged.contrast, 200);
	fixture_step(fixture, 2000);
	assert_in_range(module->paged.contrast, 1, 50);
	assert_true(devices_count_dots(module) > 0);
	client_do(&fixture->client, "screen_set s -priority input");
	fixture_step(fixture, 30000);
	assert_int_equal(module->paged.contrast, 200);
}

static long count_errors(struct daemon_fixture *fixture)
{
	stream_send(&fixture->client, "server_status");

	const char *line = stream_skip_to(&fixture->client, "display name front");
	assert_contains(line, " health failing ");

	long errors = strtol(strstr(line, " errors ") + strlen(" errors "), NULL, 10);
	stream_skip_to(&fixture->client, "success");
	return errors;
}

TEST(a_failing_device_is_tried_again_after_250_ms_and_at_last_every_10_s)
{
	struct daemon_fixture *fixture = *state;

	add_backpack(fixture);
	fixture_start(fixture, ON_BACKPACK_16X2);
	client_do(&fixture->client, SCREEN("s"));
	fixture_step(fixture, SETTLE_MS);
	fixture->world->devices[0].write_errno = fixture->world->devices[0].open_errno = EIO;
	client_do(&fixture->client, "widget_set s w 1 1 changed");
	fixture_step(fixture, 240);
	assert_int_equal(count_errors(fixture), 1);
	fixture_step(fixture, 20);
	assert_int_equal(count_errors(fixture), 2);

	fixture_step(fixture, 60000);

	long before = count_errors(fixture);
	fixture_step(fixture, 300000);
	assert_int_equal(count_errors(fixture) - before, 30);
}

TEST(a_lower_title_speed_scrolls_more_slowly)
{
	static const char *const speeds[] = { "title_speed = 1\n", "title_speed = 5\n", "" };
	struct daemon_fixture *fixture = *state;
	long slower = 1;

	for (size_t i = 0; i < ARRAY_SIZE(speeds); i++) {
		fixture_start_with_control(fixture, speeds[i], SIM_16X2);
		client_do(&fixture->client, LONG_TITLE);
		fixture_step(fixture, SETTLE_MS);
		fixture_text(fixture);
		fixture->pictures = 0;
		fixture_step(fixture, 20000);
		fixture_text(fixture);
		assert_true(fixture->pictures > slower);
		slower = fixture->pictures;
		fixture_stop(fixture);
	}
}

TEST(a_button_can_be_active_high_and_an_encoder_can_have_fewer_steps)
{
	static const struct {
		const char *keys, *levels, *events;
	} cases[] = {
		/* Each digit is the level of lines 5 and 6, the first lowest. Both start high. */
		{ "buttons = 5:A\nactive = high\nrepeat = B\n", "232", "key A" },
		{ "encoder = 5, 6\nencoder_keys = A, B\nencoder_steps = 2\n", "20132310",
		  "key A\nkey A\nkey B" },
		{ "encoder = 5, 6\nencoder_keys = A, B\nencoder_steps = 1\n", "202",
		  "key A\nkey A\nkey B" },
	};
	struct daemon_fixture *fixture = *state;
	struct fake_device *chip = devices_add_gpio(fixture->world, 0, "pinctrl-bcm2835");
	char keys[256];

	devices_add_events(chip, 5);
	devices_add_events(chip, 6);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		chip->levels |= 3 << 5;
		snprintf(keys, sizeof(keys), SIM_16X2 "[input i]\n%s", cases[i].keys);
		fixture_start(fixture, keys);
		client_do(&fixture->client, "client_add_key -exclusively A B");
		for (const char *at = cases[i].levels; *at; at++, fixture_step(fixture, 50)) {
			for (int line = 5; line <= 6; line++) {
				bool level = (*at - '0') >> (line - 5) & 1;

				if (level != (chip->levels >> line & 1))
					devices_set_line(fixture->world, chip, line, level);
			}
		}
		client_expect_events(&fixture->client, cases[i].events);
		fixture_stop(fixture);
	}
}

TEST(an_spi_bus_runs_at_its_documented_clock_or_at_the_one_given)
{
	static const struct {
		const char *keys;
		int64_t hz;
	} cases[] = {
		{ "module = GFG192065B\n" ON_SPI WITH_CD_AND_RESET, 4000000 },
		{ "module = GFG192065B\n" ON_SPI WITH_CD_AND_RESET "speed = 1000000\n", 1000000 },
		{ "module = ST7920-128x64\n" ON_SPI, 250000 },
	};
	struct daemon_fixture *fixture = *state;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		devices_clear(fixture->world);

		struct fake_module *module = devices_add_graphic(fixture->world, cases[i].keys, 0);
		struct fake_device *bus = &fixture->world->devices[module->device];

		fixture_start(fixture, cases[i].keys);
		client_do(&fixture->client, SCREEN("s"));
		fixture_step(fixture, 2000);
		bus->bytes = 0;

		int64_t start_ns = fixture->world->now_ns;
		client_do(&fixture->client, "widget_set s w 1 1 ████████████████████");
		fixture_step(fixture, 0);
		assert_in_range(bus->bytes * 8 * SECOND / (fixture->world->now_ns - start_ns),
				cases[i].hz * 8 / 10, cases[i].hz);
		fixture_stop(fixture);
		devices_assert_no_violation(fixture->world);
	}
}

TEST(the_unifont_key_decides_where_chinese_comes_from)
{
	static const char *const fonts[] = { "unifont = none\n", "unifont = " TEST_UNIFONT "\n" };
	struct daemon_fixture *fixture = *state;

	for (size_t i = 0; i < ARRAY_SIZE(fonts); i++) {
		fixture_start_with_control(fixture, fonts[i], "module = GFG192065B\nbus = sim\n");
		client_do(&fixture->client, SCREEN("温"));
		fixture_step(fixture, SETTLE_MS);
		fixture_text(fixture);

		struct raster first = fixture->snapshot.dots;
		client_do(&fixture->client, "widget_set 温 w 1 1 度");
		fixture_step(fixture, SETTLE_MS);
		fixture_text(fixture);
		/* Without it, both are the same box. */
		assert_int_equal(memcmp(&first, &fixture->snapshot.dots, sizeof(first)) != 0, i);
		fixture_stop(fixture);
	}
}

TEST(a_port_that_the_kernel_chose_is_logged_at_any_level)
{
	fixture_launch(*state, "[server]\nlisten = 0\nlog_level = error\n");
	fixture_stop(*state);
	fixture_launch(*state, "[server]\nDriver=text\nPort=0\nUser=none\n");
	assert_int_not_equal(((struct daemon_fixture *)*state)->port, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(each_key_changes_the_glass_as_documented),
		DAEMON_TEST(hello_stays_until_a_client_comes_and_either_signal_leaves_the_goodbye),
		DAEMON_TEST(the_slowest_display_does_not_hold_the_exit_up_beyond_a_second),
		DAEMON_TEST(the_log_level_leaves_out_what_is_below_it),
		DAEMON_TEST(under_systemd_the_state_file_is_in_the_runtime_directory),
		DAEMON_TEST(the_control_socket_belongs_to_its_group),
		DAEMON_TEST(the_rate_limit_spares_the_control_socket),
		DAEMON_TEST(each_display_has_its_own_inputs_and_reservations),
		DAEMON_TEST(a_dimmed_oled_stays_readable_and_an_input_screen_keeps_it_bright),
		DAEMON_TEST(a_failing_device_is_tried_again_after_250_ms_and_at_last_every_10_s),
		DAEMON_TEST(a_lower_title_speed_scrolls_more_slowly),
		DAEMON_TEST(a_button_can_be_active_high_and_an_encoder_can_have_fewer_steps),
		DAEMON_TEST(an_spi_bus_runs_at_its_documented_clock_or_at_the_one_given),
		DAEMON_TEST(the_unifont_key_decides_where_chinese_comes_from),
		DAEMON_TEST(a_port_that_the_kernel_chose_is_logged_at_any_level),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
