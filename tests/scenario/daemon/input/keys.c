/* Where keys come from, and who gets them. */
#include <linux/input-event-codes.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/daemon_fixture.h"

static const char ctl[] = PROGRAM("lcdmuxctl");

static void add(struct stream *client, const char *id)
{
	client_do(client, "screen_add %s\nwidget_add %s w string\nwidget_set %s w 1 1 %s", id, id,
		  id, id);
}

static void assert_refused(struct stream *client, const char *arguments)
{
	stream_send(client, "client_add_key %s", arguments);
	assert_contains(stream_line(client), "huh? Could not reserve key");
}

TEST(a_key_goes_to_the_screen_then_an_exclusive_holder_then_the_shown_client)
{
	struct daemon_fixture *fixture = *state;
	struct stream other;

	fixture_start_with_control(fixture, "", SIM_16X2);
	fixture_connect(fixture, &other);
	add(&fixture->client, "s");
	client_do(&fixture->client, "client_add_key A\nkey_add s C");
	client_do(&other, "client_add_key -shared A\nclient_add_key -exclusively B C");
	fixture_step(fixture, SETTLE_MS);
	fixture_press(fixture, "A B C");
	client_expect_events(&fixture->client, "listen s\nkey A\nkey C s");
	client_expect_events(&other, "key B");

	assert_refused(&other, "B");
	assert_refused(&fixture->client, "-exclusively A");
	client_leave(&other);
	client_do(&fixture->client, "client_del_key A\nclient_add_key -exclusively A B");
}

TEST(menu_keys_are_reserved_only_where_the_file_names_them)
{
	struct daemon_fixture *fixture = *state;

	fixture_start_with_control(fixture, "[menu]\nmenu_key = Escape\nup_key = Up\n", SIM_16X2);
	assert_refused(&fixture->client, "Escape");
	assert_refused(&fixture->client, "-exclusively Up");
	client_do(&fixture->client, "client_add_key Up\nclient_add_key -exclusively Down Enter");
}

TEST(the_rotation_keys_hold_and_step_and_say_so)
{
	struct daemon_fixture *fixture = *state;

	fixture_start_with_control(fixture, "", SIM_16X2);
	add(&fixture->client, "a");
	add(&fixture->client, "b");
	add(&fixture->client, "c");
	fixture_step(fixture, SETTLE_MS);
	fixture_press(fixture, "Enter");
	assert_rows(fixture_text(fixture), "a              ⏸\n          | Hold");
	fixture_step(fixture, 20000);
	assert_rows(fixture_text(fixture), "a              ⏸");
	fixture_press(fixture, "Left");
	assert_rows(fixture_text(fixture), "c              ⏸\n          | Prev");
	fixture_press(fixture, "Right Right Enter");
	assert_rows(fixture_text(fixture), "b\n        | Rotate");
	fixture_step(fixture, 4000);
	assert_rows(fixture_text(fixture), "c");
}

TEST(a_key_wakes_the_light)
{
	struct daemon_fixture *fixture = *state;

	fixture_start_with_control(fixture, "", SIM_16X2 "idle_timeout = 10s\n");
	fixture_step(fixture, 11000);
	fixture_text(fixture);
	assert_false(fixture->snapshot.lit);
	fixture_press(fixture, "F1");
	fixture_text(fixture);
	assert_true(fixture->snapshot.lit);
}

TEST(lcdmuxctl_presses_keys_only_through_the_control_socket)
{
	struct daemon_fixture *fixture = *state;
	const char *output;
	struct stat status;

	fixture_start_with_control(fixture, "", SIM_16X2);
	client_do(&fixture->client, "client_add_key -exclusively {a \"b\"}");
	assert_int_equal(
		process_run(ARGS(ctl, "--server", fixture->server, "key", "a \"b\""), &output), 1);
	assert_contains(output, "only through the control socket");
	assert_int_equal(
		process_run(ARGS(ctl, "--server", fixture->control, "key", "a \"b\""), NULL), 0);
	client_expect_events(&fixture->client, "key a \"b\"");
	assert_true(stat(fixture->control, &status) == 0 && (status.st_mode & 0777) == 0660);

	/* A socket that a killed daemon left is replaced, and a clean exit removes it. */
	process_end(&fixture->daemon, SIGKILL, NULL);
	stream_close(&fixture->client);
	fixture_start_with_control(fixture, "", SIM_16X2);
	fixture_press(fixture, "x");
	fixture_stop(fixture);
	assert_int_not_equal(access(fixture->control, F_OK), 0);
}

static struct fake_device *start_buttons(struct daemon_fixture *fixture, const char *keys)
{
	struct fake_device *chip = devices_add_gpio(fixture->world, 0, "pinctrl-bcm2835");
	char text[256];

	devices_add_events(chip, 5);
	devices_add_events(chip, 6);
	snprintf(text, sizeof(text), SIM_16X2 "[input panel]\n%s", keys);
	fixture_start(fixture, text);
	client_do(&fixture->client, "client_add_key -exclusively Up Down Enter");
	return chip;
}

TEST(a_button_is_debounced_and_only_some_repeat)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *chip = start_buttons(fixture, "buttons = 5:Up, 6:Enter\n");

	assert_int_equal(chip->pulled_up, 1 << 5 | 1 << 6);
	for (int bounce = 0; bounce < 5; bounce++) {
		devices_set_line(fixture->world, chip, 6, bounce % 2);
		fixture_step(fixture, 3);
	}
	client_expect_events(&fixture->client, "");
	fixture_step(fixture, 2000);
	client_expect_events(&fixture->client, "key Enter");

	devices_set_line(fixture->world, chip, 5, false);
	fixture_step(fixture, 5);
	devices_set_line(fixture->world, chip, 5, true);
	fixture_step(fixture, 100);
	client_expect_events(&fixture->client, "");

	devices_set_line(fixture->world, chip, 5, false);
	fixture_step(fixture, 20 + 500 + 250 + 100);
	devices_set_line(fixture->world, chip, 5, true);
	fixture_step(fixture, 100);
	client_expect_events(&fixture->client, "key Up\nkey Up\nkey Up");

	fixture->world->wakeups = 0;
	fixture_step(fixture, 60000);
	assert_int_equal(fixture->world->wakeups, 0);

	/* One that sticks. */
	devices_set_line(fixture->world, chip, 5, false);
	fixture_step(fixture, 31000);
	fixture->world->wakeups = 0;
	fixture_step(fixture, 10000);
	assert_int_equal(fixture->world->wakeups, 0);
}

TEST(a_stuck_button_stops_repeating_after_30_s_until_it_is_pressed_again)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *chip = start_buttons(fixture, "buttons = 5:Up\n");

	for (int press = 0; press < 2; press++) {
		devices_set_line(fixture->world, chip, 5, false);
		fixture_step(fixture, 60000);
		/* The press, the first repeat, and 30 s of further repeats. */
		for (int i = 0; i < 2 + 30000 / 250; i++)
			stream_expect(&fixture->client, "key Up");
		client_expect_events(&fixture->client, "");
		devices_set_line(fixture->world, chip, 5, true);
		fixture_step(fixture, 100);
	}
}

TEST(a_button_that_is_held_is_another_key_for_whoever_asks_for_that)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *chip = start_buttons(fixture, "buttons = 5:Up, 6:Enter\n");

	client_do(&fixture->client, "client_add_key -exclusively Up-held");
	devices_set_line(fixture->world, chip, 5, false);
	fixture_step(fixture, 1900);
	client_expect_events(&fixture->client, "");
	devices_set_line(fixture->world, chip, 5, true);
	fixture_step(fixture, 5000);
	client_expect_events(&fixture->client, "key Up");

	devices_set_line(fixture->world, chip, 5, false);
	fixture_step(fixture, 9000);
	devices_set_line(fixture->world, chip, 5, true);
	fixture_step(fixture, 100);
	client_expect_events(&fixture->client, "key Up-held");
}

/* Each digit is the level of both lines, the first line lowest. */
static void turn(struct daemon_fixture *fixture, struct fake_device *chip, const char *phases)
{
	fixture_pause(fixture);
	for (; *phases; phases++) {
		for (int i = 0; i < 2; i++) {
			bool level = (*phases - '0') >> i & 1;

			if (level != (chip->levels >> (5 + i) & 1))
				devices_set_line(fixture->world, chip, 5 + i, level);
		}
	}
	fixture_resume(fixture);
	fixture_step(fixture, 1);
}

TEST(an_encoder_gives_a_key_for_each_detent_however_it_bounces_or_queues)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *chip = start_buttons(fixture, "encoder = 5, 6\n");

	turn(fixture, chip,
	     "2013"
	     "2013"
	     "1023");
	client_expect_events(&fixture->client, "key Down\nkey Down\nkey Up");
	turn(fixture, chip, "23232020101313");
	client_expect_events(&fixture->client, "key Down");
	turn(fixture, chip, "2023");
	client_expect_events(&fixture->client, "");
}

TEST(an_evdev_is_found_by_name_and_again_after_unplugging)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *first, *second;

	devices_add_evdev(fixture->world, 0, "Power Button");
	first = devices_add_evdev(fixture->world, 3, "My Remote");
	second = devices_add_evdev(fixture->world, 7, "My Remote");
	second->open_errno = ENOENT;
	fixture_start(fixture,
		      SIM_16X2 "[input remote]\ndevice = My Remote\nkeys = 59:Help, 103:North\n");
	client_do(&fixture->client, "client_add_key -exclusively Help North Enter");
	for (int value = 2; value >= 0; value--)
		devices_send_key(first->event_write_fd[0], KEY_F1, value);
	devices_send_key(first->event_write_fd[0], KEY_UP, 1);
	devices_send_key(first->event_write_fd[0], KEY_A, 1);
	fixture_step(fixture, 0);
	client_expect_events(&fixture->client, "key Help\nkey Help\nkey North");

	first->open_errno = ENOENT;
	close(first->event_write_fd[0]);
	fixture_step(fixture, 30000);
	second->open_errno = 0;
	fixture_step(fixture, 2100);
	devices_send_key(second->event_write_fd[0], KEY_KPENTER, 1);
	fixture_step(fixture, 0);
	client_expect_events(&fixture->client, "key Enter");
	assert_contains(stream_line(&fixture->daemon.output), "My Remote is gone");
	assert_contains(stream_line(&fixture->daemon.output),
			"no input device is called \"My Remote\"");
	stream_expect(&fixture->daemon.output, "lcdmuxd: input remote works now");
}

TEST(pull_none_turns_the_bias_off)
{
	struct fake_device *chip = start_buttons(*state, "buttons = 5:Up\npull = none\n");

	assert_int_equal(chip->unbiased, 1 << 5);
	assert_int_equal(chip->pulled_up, 0);
}

TEST(looking_for_a_name_opens_no_other_device_and_finds_any_number)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *other = devices_add_evdev(fixture->world, 0, "Keypad 2"),
			   *first = devices_add_evdev(fixture->world, 256, "Keypad"),
			   *second = devices_add_evdev(fixture->world, 1000, "Keypad");

	devices_unbind(first);
	devices_unbind(second);
	fixture_start(fixture, SIM_16X2 "[input pad]\ndevice = Keypad\n");
	client_do(&fixture->client, "client_add_key -exclusively Enter");
	fixture_step(fixture, 10000);
	devices_bind(fixture->world, first);
	devices_bind(fixture->world, second);
	fixture_step(fixture, 2100);
	assert_int_equal(other->opens + second->opens, 0);
	devices_send_key(first->event_write_fd[0], KEY_ENTER, 1);
	fixture_step(fixture, 0);
	client_expect_events(&fixture->client, "key Enter");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(
			a_key_goes_to_the_screen_then_an_exclusive_holder_then_the_shown_client),
		DAEMON_TEST(menu_keys_are_reserved_only_where_the_file_names_them),
		DAEMON_TEST(the_rotation_keys_hold_and_step_and_say_so),
		DAEMON_TEST(a_key_wakes_the_light),
		DAEMON_TEST(lcdmuxctl_presses_keys_only_through_the_control_socket),
		DAEMON_TEST(a_button_is_debounced_and_only_some_repeat),
		DAEMON_TEST(a_stuck_button_stops_repeating_after_30_s_until_it_is_pressed_again),
		DAEMON_TEST(a_button_that_is_held_is_another_key_for_whoever_asks_for_that),
		DAEMON_TEST(an_encoder_gives_a_key_for_each_detent_however_it_bounces_or_queues),
		DAEMON_TEST(an_evdev_is_found_by_name_and_again_after_unplugging),
		DAEMON_TEST(pull_none_turns_the_bias_off),
		DAEMON_TEST(looking_for_a_name_opens_no_other_device_and_finds_any_number),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
