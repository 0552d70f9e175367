/* The daemon with a serial panel: its keys, its LEDs, and its going and coming. */

#include "tests/emulator/emulator.h"
#include "tests/support/stats_fixture.h"

static struct emulator panel;

static int tear_down(void **state)
{
	fixture_teardown(state);
	emulator_close(&panel);
	return 0;
}

#define SERIAL_TEST(name) cmocka_unit_test_setup_teardown(name, fixture_setup, tear_down)

static void run(struct daemon_fixture *fixture, int ms)
{
	for (; ms > 0; ms -= 5) {
		fixture_step(fixture, 5);
		emulator_serve(&panel, fixture->world->now_ns);
	}
}

static struct daemon_fixture *start(void **state, const char *name, const char *more)
{
	char config[512];

	emulator_open(&panel, name);
	snprintf(
		config, sizeof(config),
		"[server]\nlisten = 127.0.0.1:0\nduration = 1h\n[display front]\n%sdevice = %s\n%s",
		panel.model->keys, panel.path, more);
	fixture_launch(*state, config);
	run(*state, 2000);
	return *state;
}

static const char *press(struct daemon_fixture *fixture, const char *key, int ms)
{
	emulator_hold(&panel, key, true);
	run(fixture, ms);
	emulator_hold(&panel, key, false);
	run(fixture, 1500);
	return emulator_codes(&panel);
}

TEST(four_buttons_step_through_screens_and_work_the_menu)
{
	struct daemon_fixture *fixture = start(state, "EZIO-300", "");

	client_do(&fixture->client, "note_set a -text One\nnote_set b -text Two");
	run(fixture, 1000);

	bool one = strstr(emulator_codes(&panel), "One");
	assert_contains(press(fixture, "Down", 150), one ? "Two" : "One");
	assert_contains(press(fixture, "Up", 150), one ? "One" : "Two");
	assert_contains(press(fixture, "Escape", 150), "Options");
	assert_contains(press(fixture, "Enter", 150), "Heartbeat");
}

TEST(a_key_can_be_held)
{
	struct daemon_fixture *fixture = start(state, "CFA633", "");

	client_do(&fixture->client, "client_add_key -exclusively Enter Enter-held");
	press(fixture, "Enter", 150);
	press(fixture, "Enter", 2200);
	client_expect_events(&fixture->client, "key Enter\nkey Enter-held");
}

TEST(an_arrow_repeats_until_another_button_goes_down_and_a_stuck_one_stops)
{
	struct daemon_fixture *fixture = start(state, "CFA635", "buttons = up:Left, enter:Go\n");

	client_do(&fixture->client, "client_add_key -exclusively Left Go");
	press(fixture, "Up", 1100);
	press(fixture, "Enter", 1100);
	client_expect_events(&fixture->client, "key Left\nkey Left\nkey Left\nkey Left\nkey Go");

	/* Down has no key here. */
	emulator_hold(&panel, "Up", true);
	run(fixture, 600);
	press(fixture, "Down", 100);
	client_expect_events(&fixture->client, "key Left\nkey Left");
	press(fixture, "Up", 0);

	/* The press, the first repeat, and 30 s of further repeats. */
	emulator_hold(&panel, "Up", true);
	run(fixture, 35000);
	for (int i = 0; i < 2 + 30000 / 250; i++)
		stream_expect(&fixture->client, "key Left");
	client_expect_events(&fixture->client, "");
}

TEST(a_stuck_button_stops_repeating_though_each_poll_reports_it_again)
{
	struct daemon_fixture *fixture = start(state, "EZIO-300", "");
	int presses = 0;

	client_do(&fixture->client, "client_add_key -exclusively Up");
	emulator_hold(&panel, "Up", true);
	run(fixture, 40000);
	stream_send(&fixture->client, "noop");
	while (strcmp(stream_line(&fixture->client), "key Up") == 0)
		presses++;
	/* The press and 30 s of repeats, the last of which falls on the limit itself. */
	assert_in_range(presses, 1 + 30000 / 250, 2 + 30000 / 250);
}

TEST(leds_follow_output_alerts_and_trouble)
{
	struct daemon_fixture *fixture = start(state, "CFA635", "");
	static const struct {
		const char *command;
		int leds;
	} steps[] = { { "output on", 0xff },
		      { "output 0x42", 0x42 },
		      { "note_set a -priority alert -text Hot", 0x52 },
		      { "note_set a -priority info -text Hot", 0x42 },
		      { "client_set -trouble on", 0x52 },
		      { "output off", 0x10 } };

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		client_do(&fixture->client, "%s", steps[i].command);
		run(fixture, 500);
		assert_int_equal(panel.outputs, steps[i].leds);
	}
	client_leave(&fixture->client);
	run(fixture, 500);
	assert_int_equal(panel.outputs, 0);
}

TEST(an_alert_of_the_stats_lights_the_led_until_it_is_acknowledged)
{
	struct daemon_fixture *fixture = start(state, "CFA635", "");
	static struct stats stats;

	machine_make("base");
	stats_start(&stats, fixture,
		    "[stats]\nscreens = memory\n[alerts]\nmemory = 1\nshow_for = 1s\n");
	stats_run(&stats, fixture, 5000);
	client_do(&fixture->client, "note_set cover -priority input -text Cover");
	run(fixture, 4000);
	assert_contains(fixture_text(fixture), "Cover");
	assert_int_equal(panel.outputs, 0x10);
	client_do(&fixture->client, "alert_ack_all");
	run(fixture, 500);
	assert_int_equal(panel.outputs, 0);
	stats_stop(&stats);
}

TEST(it_heals_after_unplugging_and_after_silence)
{
	struct daemon_fixture *fixture = start(state, "CFA635", "");

	emulator_unplug(&panel);
	client_do(&fixture->client, "note_set a -text {Back again}");
	run(fixture, 1000);
	stream_skip_to(&fixture->daemon.output, "does not exist");
	emulator_plug(&panel);
	run(fixture, 3000);
	assert_message(emulator_codes(&panel), "Back again");
	stream_skip_to(&fixture->daemon.output, "display front works now");

	panel.deaf = true;
	client_do(&fixture->client, "note_set a -text {And again}");
	run(fixture, 1500);
	stream_skip_to(&fixture->daemon.output, "no CFA635 answers");
	panel.deaf = false;
	run(fixture, 6000);
	assert_message(emulator_codes(&panel), "And again");
	assert_true(fixture->world->longest_turn_ns < MILLISECOND);
}

/* Changes every cell of two rows each half second. */
static void churn(struct daemon_fixture *fixture, int ms)
{
	for (int round = 0; round < ms / 500; round++) {
		char row[17] = "";

		memset(row, 'a' + round % 26, 16);
		client_do(&fixture->client, "widget_set s a 1 1 %s\nwidget_set s b 1 2 %s", row,
			  row);
		run(fixture, 500);
	}
}

TEST(a_panel_that_never_catches_up_heals_too_but_a_silent_one_does_not)
{
	static const char *const names[] = { "A125", "CFA633" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		struct daemon_fixture *fixture = start(state, names[i], "");

		client_do(&fixture->client,
			  "screen_add s\nwidget_add s a string\nwidget_add s b string");
		emulator_unplug(&panel);
		churn(fixture, 1000);
		assert_contains(CTL(1, "status", "--check"), "display front is failing");
		emulator_plug(&panel);
		panel.deaf = i == 1;
		churn(fixture, 6000);
		for (int round = 0; round < 10; round++) {
			churn(fixture, 1000);
			CTL(panel.deaf, "status", "--check");
		}
		fixture_stop(fixture);
		emulator_close(&panel);
	}
}

TEST(noise_works_no_menu_and_is_reported_while_the_picture_goes_on)
{
	struct daemon_fixture *fixture = start(state, "LK204-25", "");
	uint64_t seed = 25;

	client_do(&fixture->client, "client_set -name ups\nmenu_add_item {} a action "
				    "Reboot\nmenu_set_main {}\nnote_set a -text Before");
	for (int ms = 0; ms < 20000; ms += 10) {
		for (int i = 0; i < 8; i++)
			emulator_answer(&panel, &(uint8_t){ (uint8_t)random_below(&seed, 256) }, 1);
		run(fixture, 10);
	}
	client_expect_events(&fixture->client, "");
	assert_contains(CTL(1, "status", "--check"), "there is noise on /");
	assert_contains(CTL(0, "status"), "errors: 1,");
	client_do(&fixture->client, "note_set a -text After");
	run(fixture, 2000);
	assert_message(emulator_codes(&panel), "After");
	assert_contains(press(fixture, "Escape", 150), "Reboot");
	run(fixture, 7000);
	CTL(0, "status", "--check");
	stream_skip_to(&fixture->daemon.output, "there is noise on /");
	stream_expect(&fixture->daemon.output, "lcdmuxd: display front works now");
}

TEST(a_slow_panel_delays_nobody_sleeps_when_still_and_is_left_dark)
{
	struct daemon_fixture *fixture = start(state, "A125", "");

	for (int i = 0; i < 50; i++) {
		client_do(&fixture->client, "note_set a -text {Count %d}", i);
		run(fixture, 20);
	}
	run(fixture, 1000);
	assert_message(emulator_codes(&panel), "Count 49");
	assert_true(fixture->world->longest_turn_ns < MILLISECOND);

	long wakeups = fixture->world->wakeups;
	fixture_step(fixture, 30000);
	assert_int_equal(fixture->world->wakeups, wakeups);
	fixture_stop(fixture);
	emulator_serve(&panel, fixture->world->now_ns);
	assert_message(emulator_codes(&panel), "");
	assert_int_equal(panel.light, 0);
}

TEST(no_client_can_change_a_level_that_is_stored)
{
	struct daemon_fixture *fixture = start(state, "Adafruit", "idle_timeout = 2s\n");
	long stores = panel.stores;

	stream_send(&fixture->client, "display_set {} -brightness 5\ndisplay_set {} -contrast 5");
	for (int i = 0; i < 2; i++)
		assert_contains(stream_line(&fixture->client), "huh? This module stores it");
	run(fixture, 1000);
	assert_int_equal(panel.light, 0);
	assert_int_equal(panel.stores, stores);
}

TEST(each_panel_can_be_simulated)
{
	char keys[256];

	for (const struct emulated_model *model = emulated_models; model->name; model++) {
		struct daemon_fixture *fixture = *state;

		snprintf(keys, sizeof(keys), "%sbus = sim\n", model->keys);
		fixture_start(fixture, keys);
		CTL(0, "show", "a", "Café $5 [ok]");
		assert_message(fixture_text(fixture), model->emulation == &icp_emulation
							      ? "Cafe $5 [ok]"
							      : "Café $5 [ok]");
		fixture_stop(fixture);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SERIAL_TEST(four_buttons_step_through_screens_and_work_the_menu),
		SERIAL_TEST(a_key_can_be_held),
		SERIAL_TEST(an_arrow_repeats_until_another_button_goes_down_and_a_stuck_one_stops),
		SERIAL_TEST(a_stuck_button_stops_repeating_though_each_poll_reports_it_again),
		SERIAL_TEST(leds_follow_output_alerts_and_trouble),
		SERIAL_TEST(an_alert_of_the_stats_lights_the_led_until_it_is_acknowledged),
		SERIAL_TEST(it_heals_after_unplugging_and_after_silence),
		SERIAL_TEST(a_panel_that_never_catches_up_heals_too_but_a_silent_one_does_not),
		SERIAL_TEST(noise_works_no_menu_and_is_reported_while_the_picture_goes_on),
		SERIAL_TEST(a_slow_panel_delays_nobody_sleeps_when_still_and_is_left_dark),
		SERIAL_TEST(no_client_can_change_a_level_that_is_stored),
		SERIAL_TEST(each_panel_can_be_simulated),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
