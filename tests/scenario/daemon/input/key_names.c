/* The names of keys match in any case, and a slip in a name gets a warning. */
#include "tests/support/daemon_fixture.h"

static const char *press_with_ctl(struct daemon_fixture *fixture, const char *key)
{
	return fixture_run(fixture, 0,
			   ARGS((PROGRAM("lcdmuxctl")), "--server", fixture->control, "key", key));
}

TEST(the_rotation_and_the_menu_take_their_keys_in_any_case)
{
	struct daemon_fixture *fixture = *state;

	fixture_start_with_control(fixture, "duration = 1h\n[menu]\nmenu_key = ESCAPE\n", SIM_16X2);
	client_do(&fixture->client, "note_set a -text One\nnote_set b -text Two");
	fixture_step(fixture, SETTLE_MS);

	bool one = strstr(fixture_text(fixture), "One");
	assert_string_equal(press_with_ctl(fixture, "right"), "");
	assert_contains(fixture_text(fixture), one ? "Two" : "One");
	fixture_press(fixture, "Escape eNTER");
	assert_contains(fixture_text(fixture), "Heartbeat");
	stream_send(&fixture->client, "client_add_key escape");
	assert_contains(stream_line(&fixture->client), "huh? Could not reserve key");
}

TEST(a_client_gets_a_key_as_it_spelt_it_and_holds_it_in_every_case)
{
	struct daemon_fixture *fixture = *state;
	struct stream other;

	fixture_start_with_control(fixture, "", SIM_16X2);
	fixture_connect(fixture, &other);
	client_do(&fixture->client, "screen_add s\nkey_add s LEFT\nclient_add_key -exclusively up");
	fixture_step(fixture, 1000);
	fixture_press(fixture, "Up Left");
	client_expect_events(&fixture->client, "listen s\nkey up\nkey LEFT s");

	stream_send(&other, "client_add_key UP");
	assert_contains(stream_line(&other), "huh? Could not reserve key");
	client_do(&fixture->client, "client_del_key Up\nkey_del s left");
	client_do(&other, "client_add_key -exclusively UP Left");
	fixture_press(fixture, "Up Left");
	client_expect_events(&other, "key UP\nkey Left");
	client_leave(&other);
}

TEST(a_client_that_reserves_two_spellings_can_still_tell_them_apart)
{
	struct daemon_fixture *fixture = *state;

	fixture_start_with_control(fixture, "", SIM_16X2);
	client_do(&fixture->client, "client_add_key -exclusively a A");
	fixture_press(fixture, "A a");
	client_expect_events(&fixture->client, "key A\nkey a");
	client_do(&fixture->client, "client_del_key a");
	fixture_press(fixture, "a");
	client_expect_events(&fixture->client, "key A");
}

TEST(a_button_repeats_and_is_held_in_any_case)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *chip = devices_add_gpio(fixture->world, 0, "pinctrl-bcm2835");

	devices_add_events(chip, 5);
	devices_add_events(chip, 6);
	fixture_start(fixture, SIM_16X2 "[input panel]\nbuttons = 5:up, 6:enter\n");
	client_do(&fixture->client, "client_add_key -exclusively Up ENTER-HELD");
	devices_set_line(fixture->world, chip, 5, false);
	fixture_step(fixture, 600);
	devices_set_line(fixture->world, chip, 5, true);
	devices_set_line(fixture->world, chip, 6, false);
	fixture_step(fixture, 2100);
	client_expect_events(&fixture->client, "key Up\nkey Up\nkey ENTER-HELD");
}

TEST(lcdmuxctl_warns_of_a_slip_unless_something_uses_that_name)
{
	static const char *const quiet[] = { "F1", "U", "enter", "Light", "Town", "Lift", "Upp" };
	struct daemon_fixture *fixture = *state;

	fixture_start_with_control(fixture, "prev_screen_key = lift\n[menu]\nup_key = upp\n",
				   SIM_16X2 "[input i]\nbuttons = 5:Lift, 6:Upp\n");
	assert_string_equal(
		press_with_ctl(fixture, "Entr"),
		"lcdmuxctl: warning: nothing uses the key \"Entr\"; did you mean \"Enter\"?\n");
	assert_contains(press_with_ctl(fixture, "rihgt"), "did you mean \"Right\"?");
	assert_contains(press_with_ctl(fixture, "Enter-hold"), "did you mean \"Enter-held\"?");
	client_do(&fixture->client, "client_add_key light\nscreen_add s\nkey_add s town");
	for (size_t i = 0; i < ARRAY_SIZE(quiet); i++)
		assert_string_equal(press_with_ctl(fixture, quiet[i]), "");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(the_rotation_and_the_menu_take_their_keys_in_any_case),
		DAEMON_TEST(a_client_gets_a_key_as_it_spelt_it_and_holds_it_in_every_case),
		DAEMON_TEST(a_client_that_reserves_two_spellings_can_still_tell_them_apart),
		DAEMON_TEST(a_button_repeats_and_is_held_in_any_case),
		DAEMON_TEST(lcdmuxctl_warns_of_a_slip_unless_something_uses_that_name),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
