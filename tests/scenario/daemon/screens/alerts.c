/* Alerts of several programs on one display, and their acknowledgements. */
#include "tests/support/reloading.h"

#define CONFIG SERVER "control = %s\nstate = %s.state\n[display a]\n" SIM_16X2

static struct daemon_fixture *start(void **state, const char *config)
{
	reloading_start(*state, config);
	return *state;
}

static void restart(struct daemon_fixture *fixture)
{
	fixture_stop(fixture);
	reloading_start(fixture, CONFIG);
}

/* Returns for how many of the seconds the glass has the text. */
static int seconds_with(struct daemon_fixture *fixture, const char *text, int seconds)
{
	int count = 0;

	for (int i = 0; i < seconds; i++) {
		fixture_step(fixture, 500);
		count += strstr(look_at(&fixture->client, "a"), text) != NULL;
		fixture_step(fixture, 500);
	}
	return count;
}

static void raise_power_cut(struct daemon_fixture *fixture, struct stream *ups, const char *options)
{
	fixture_connect(fixture, ups);
	client_do(ups,
		  "client_set -name ups\nscreen_add s\nscreen_set s -name power\n"
		  "card_row s r -text Battery\nalert_set s %s",
		  options);
}

static bool is_acknowledged(struct daemon_fixture *fixture)
{
	bool acknowledged = strstr(client_ask(&fixture->client, "alert_list"), "acknowledged yes");

	stream_expect(&fixture->client, "success");
	return acknowledged;
}

static bool is_lit(struct daemon_fixture *fixture)
{
	return strstr(client_ask(&fixture->client, "display_get"), "lit yes");
}

TEST(an_alert_that_has_had_its_time_takes_turns_with_one_that_stays_in_front)
{
	struct daemon_fixture *fixture = start(state, CONFIG);
	struct stream ups;

	client_do(&fixture->client, "note_set job -priority alert -text Job");
	raise_power_cut(fixture, &ups, "-front 30s");
	client_do(&ups, "screen_set s -duration 8000");
	fixture_step(fixture, SETTLE_MS);
	assert_message(look_at(&fixture->client, "a"), "⚠     2/2      ⚠\n⚠   Battery    ⚠");
	fixture_step(fixture, 600000);
	assert_int_equal(seconds_with(fixture, "Battery", 16), 8);
	assert_int_equal(seconds_with(fixture, "Job", 16), 8);
	stream_close(&ups);
}

TEST(an_alert_has_a_turn_in_each_round_of_any_class_but_input)
{
	static const char *const classes[] = { "background", "info", "foreground", "alert",
					       "input" };
	struct daemon_fixture *fixture = start(state, CONFIG);
	struct stream ups;

	raise_power_cut(fixture, &ups, "-front 10s");
	client_do(&fixture->client,
		  "screen_add w\nwidget_add w s string\nwidget_set w s 1 1 Widget");
	assert_int_equal(seconds_with(fixture, "Battery", 12), 10);
	for (size_t i = 0; i < ARRAY_SIZE(classes); i++) {
		client_do(&fixture->client, "screen_set w -priority %s", classes[i]);
		fixture_step(fixture, 8000);
		assert_int_equal(seconds_with(fixture, "Battery", 16), i < 4 ? 8 : 0);
	}
	stream_close(&ups);
}

TEST(a_changing_figure_does_not_hide_the_other_alert)
{
	struct daemon_fixture *fixture = start(state, CONFIG);
	int door = 0;

	client_do(&fixture->client, "note_set door -priority alert -text {DOOR open}");
	for (int watts = 900; watts < 920; watts++) {
		client_do(&fixture->client, "note_set power -priority alert -text {Draw %d W}",
			  watts);
		door += seconds_with(fixture, "DOOR", 2);
	}
	assert_in_range(door, 16, 24);
}

TEST(the_key_acknowledges_and_only_new_words_or_a_return_make_a_new_alert)
{
	struct daemon_fixture *fixture = start(state, CONFIG);

	client_do(&fixture->client,
		  "note_set other -text Other\nnote_set d -priority alert -text {sda1 at 900M}");
	fixture_step(fixture, SETTLE_MS);
	fixture_press(fixture, "Enter");
	assert_contains(look_at(&fixture->client, "a"), "Acknowledged");
	client_do(&fixture->client, "note_set d -priority alert -text {sda1 at 1.1G}");
	fixture_step(fixture, 8000);
	assert_true(is_acknowledged(fixture));
	assert_int_equal(seconds_with(fixture, "Other", 16), 8);
	assert_int_equal(seconds_with(fixture, "⚠", 16), 0);

	client_do(&fixture->client, "note_set d -priority alert -text {sda2 at 1.1G}");
	assert_int_equal(seconds_with(fixture, "Other", 16), 0);
	client_do(&fixture->client,
		  "alert_ack d\nnote_del d\nnote_set d -priority alert -text {sda2 at 1.1G}");
	assert_false(is_acknowledged(fixture));
}

TEST(a_press_that_wakes_the_light_does_not_acknowledge_and_then_nothing_reminds)
{
	struct daemon_fixture *fixture = start(state, CONFIG "idle_timeout = 10s\n");
	struct stream ups;

	raise_power_cut(fixture, &ups, "-front 5s -remind 1m");
	fixture_step(fixture, 30000);
	assert_false(is_lit(fixture));
	fixture_step(fixture, 31000);
	assert_true(is_lit(fixture));
	fixture_step(fixture, 30000);
	fixture_press(fixture, "Enter");
	assert_false(is_acknowledged(fixture));
	fixture_press(fixture, "Enter");
	assert_true(is_acknowledged(fixture));
	fixture_step(fixture, 15000);
	for (int second = 0; second < 130; second++) {
		assert_int_equal(seconds_with(fixture, "Battery", 1), 0);
		assert_false(is_lit(fixture));
	}
	stream_close(&ups);
}

TEST(an_acknowledgement_outlasts_restarts_until_the_alert_ends_or_gets_worse)
{
	struct daemon_fixture *fixture = start(state, CONFIG);
	struct stream ups;

	raise_power_cut(fixture, &ups, "-stage on");
	client_do(&fixture->client, "alert_ack power ups");
	client_leave(&ups);
	restart(fixture);
	raise_power_cut(fixture, &ups, "-stage on");
	assert_true(is_acknowledged(fixture));
	reloading_load(fixture, SERVER "control = %s\nstate = %s.state\n[display b]\n" SIM_20X4);
	assert_true(is_acknowledged(fixture));
	client_do(&ups, "alert_set s -stage low");
	assert_false(is_acknowledged(fixture));

	/* The alert ends while its owner is away. */
	client_do(&fixture->client, "alert_ack_all");
	client_leave(&ups);
	fixture_connect(fixture, &ups);
	client_do(&ups, "client_set -name ups\nalert_sweep");
	client_leave(&ups);
	raise_power_cut(fixture, &ups, "-stage low");
	assert_false(is_acknowledged(fixture));

	client_do(&fixture->client, "alert_ack_all");
	client_leave(&ups);
	fixture_step(fixture, 3601000);
	raise_power_cut(fixture, &ups, "-stage low");
	assert_false(is_acknowledged(fixture));
	stream_close(&ups);
}

TEST(another_address_makes_a_new_alert)
{
	struct daemon_fixture *fixture = start(state, CONFIG);

	client_do(&fixture->client,
		  "note_set n -priority alert -text {10.0.0.1 down for 1.5 s}\nalert_ack n\n"
		  "note_set n -priority alert -text {10.0.0.1 down for 20 s}");
	assert_true(is_acknowledged(fixture));
	client_do(&fixture->client, "note_set n -priority alert -text {10.0.0.2 down for 20 s}");
	assert_false(is_acknowledged(fixture));
}

TEST(an_alert_whose_time_passes_behind_a_notification_is_still_shown)
{
	struct daemon_fixture *fixture = start(state, CONFIG);

	client_do(&fixture->client, "note_set n -queue yes -text Washing\nnote_set f -priority "
				    "alert -ttl 5s -text Fire");
	assert_int_equal(seconds_with(fixture, "Fire", 10), 0);
	assert_int_equal(seconds_with(fixture, "Fire", 30), 5);
}

TEST(an_alert_of_a_removed_display_is_not_hidden_by_a_screen_of_its_name)
{
	struct daemon_fixture *fixture = start(state, CONFIG "[display b]\n" SIM_16X2);

	client_do(&fixture->client,
		  "note_set job -text Fine\nnote_set job -display b -priority alert -text Failed");
	reloading_load(fixture, CONFIG);
	assert_int_equal(seconds_with(fixture, "Failed", 8), 8);
}

TEST(the_second_press_acknowledges_whenever_the_first_has_woken_the_display)
{
	struct daemon_fixture *fixture = start(state, CONFIG "idle_timeout = 6s\n");

	client_do(&fixture->client, "note_set other -text Other");
	for (int ms = 20000; ms < 28000; ms += 1000) {
		client_do(&fixture->client,
			  "note_set a -priority alert -front 2s -text Hot -stage %d", ms);
		fixture_step(fixture, ms);
		fixture_press(fixture, "Enter");
		assert_int_equal(seconds_with(fixture, "Hot", 3), 3);
		assert_false(is_acknowledged(fixture));
		fixture_press(fixture, "Enter");
		assert_true(is_acknowledged(fixture));
	}
}

TEST(a_held_screen_comes_back_when_the_alert_is_acknowledged)
{
	struct daemon_fixture *fixture = start(state, CONFIG);

	client_do(&fixture->client, "note_set other -text Other");
	fixture_step(fixture, SETTLE_MS);
	fixture_press(fixture, "Enter");
	client_do(&fixture->client, "note_set job -priority alert -text Failed");
	assert_int_equal(seconds_with(fixture, "Failed", 2), 2);
	client_do(&fixture->client, "alert_ack job");
	assert_int_equal(seconds_with(fixture, "Other", 10), 10);
}

TEST(mistakes_and_strangers_are_refused)
{
	struct daemon_fixture *fixture =
		start(state, SERVER "trusted = 127.0.0.1\n[display a]\n" SIM_16X2);
	struct stream *client = &fixture->client, stranger;

	client_do(client, "screen_add s\nnote_set n -priority alert -owner hook -title Disk -text "
			  "{is full}\nnote_clear");
	assert_contains(client_ask(client, "alert_set s"), "needs a card");
	assert_contains(client_ask(client, "note_set m -text a -front 1s"), "Only an alert takes");
	assert_contains(client_ask(client, "note_set m -priority alert -remind 1ms"),
			"Invalid remind");
	assert_string_equal(client_ask(client, "alert_ack n other"), "huh? Unknown alert");
	assert_string_equal(client_ask(client, "alert_list"),
			    "alert name \"n\" owner \"hook\" display a text \"Disk: is full\" "
			    "age_seconds 0 acknowledged no");
	connect_from(fixture, &stranger, "127.0.0.2");
	assert_contains(client_ask(&stranger, "alert_ack_all"), "trusted list");
	assert_contains(client_ask(&stranger, "alert_list"), "text \"\" ");
	stream_close(&stranger);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(
			an_alert_that_has_had_its_time_takes_turns_with_one_that_stays_in_front),
		DAEMON_TEST(an_alert_has_a_turn_in_each_round_of_any_class_but_input),
		DAEMON_TEST(a_changing_figure_does_not_hide_the_other_alert),
		DAEMON_TEST(the_key_acknowledges_and_only_new_words_or_a_return_make_a_new_alert),
		DAEMON_TEST(
			a_press_that_wakes_the_light_does_not_acknowledge_and_then_nothing_reminds),
		DAEMON_TEST(
			an_acknowledgement_outlasts_restarts_until_the_alert_ends_or_gets_worse),
		DAEMON_TEST(another_address_makes_a_new_alert),
		DAEMON_TEST(an_alert_whose_time_passes_behind_a_notification_is_still_shown),
		DAEMON_TEST(an_alert_of_a_removed_display_is_not_hidden_by_a_screen_of_its_name),
		DAEMON_TEST(the_second_press_acknowledges_whenever_the_first_has_woken_the_display),
		DAEMON_TEST(a_held_screen_comes_back_when_the_alert_is_acknowledged),
		DAEMON_TEST(mistakes_and_strangers_are_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
