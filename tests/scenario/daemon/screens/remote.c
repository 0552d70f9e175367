/* display_turn and display_show, and the details of the status that a remote control needs. */
#include "tests/support/daemon_fixture.h"

static void run(struct daemon_fixture *fixture, const char *commands, const char *shown)
{
	client_do(&fixture->client, "%s", commands);
	fixture_step(fixture, 1200);
	assert_contains(fixture_text(fixture), shown);
}

static void add_three(struct daemon_fixture *fixture)
{
	run(fixture, "note_set a -text One", "One");
	run(fixture, "note_set b -text Two\nnote_set c -text Three", "Three");
}

static void start(struct daemon_fixture *fixture, const char *server, const char *display)
{
	char config[512];

	snprintf(config, sizeof(config),
		 "[server]\nlisten = 127.0.0.1:0\ncontrol = %s\nserver_screen = blank\n%s"
		 "[display front]\n" SIM_20X4 "%s",
		 fixture->control, server, display);
	fixture_launch(fixture, config);
	fixture_step(fixture, SETTLE_MS);
}

static void expect(struct daemon_fixture *fixture, const char *command, const char *reply)
{
	assert_contains(client_ask(&fixture->client, "%s", command), reply);
}

TEST(a_turn_steps_holds_and_wakes_but_is_no_key)
{
	struct daemon_fixture *fixture = *state;
	struct stream listener;

	start(fixture, "", "idle_timeout = 1m\n[display hall]\nmirror = front\n" SIM_16X2);
	fixture_connect(fixture, &listener);
	client_do(&listener, "client_add_key -exclusively Left Right Enter\nserver_watch keys");
	add_three(fixture);
	run(fixture, "display_turn hall hold\ndisplay_turn front hold", "Three");
	fixture_step(fixture, 120000);
	expect(fixture, "display_get", " lit no");
	run(fixture, "display_turn hall next", "One");
	expect(fixture, "display_get", " lit yes");
	run(fixture, "display_turn front previous", "Three");
	run(fixture, "display_show front b", "Two");
	fixture_step(fixture, 9000);
	assert_contains(fixture_text(fixture), "Two");
	run(fixture, "display_turn front rotate", "Three");
	client_expect_events(&listener, "");
	stream_close(&listener);
}

TEST(a_menu_a_notification_and_an_alert_in_front_keep_the_display)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, "duration = 1h\n", "");
	add_three(fixture);
	run(fixture, "note_set h -text H -priority hidden", "Three");
	expect(fixture, "display_show front h", "huh? Not now: the screen is hidden");
	fixture_press(fixture, "Escape");
	expect(fixture, "display_turn front next", "huh? Not now: the menu is open");
	expect(fixture, "display_show front a", "huh? Not now: the menu is open");
	fixture_press(fixture, "Escape");
	run(fixture, "note_set n -text Tea -queue yes", "Tea");
	expect(fixture, "display_turn front next", "huh? Not now: a notification has the display");
	expect(fixture, "display_show front a", "huh? Not now: a notification has the display");
	run(fixture, "note_del n\nnote_set x -text Fire -priority alert", "Fire");
	run(fixture, "note_set y -text Flood -priority alert", "Flood");
	expect(fixture, "display_show front a", "huh? Not now: an alert is in front");
	run(fixture, "display_turn front next", "Fire");
	run(fixture, "display_show front y", "Flood");
	/* The key that holds the rotation would acknowledge the alert. */
	run(fixture, "display_turn front hold", "Flood");
	assert_contains(CTL(0, "status", "--json"), "\"unacknowledged_count\": 2");
}

TEST(a_screen_and_an_alert_behind_the_front_can_each_displace_the_other)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, "duration = 10s\n", "");
	add_three(fixture);
	run(fixture, "note_set x -text Fire -priority alert -front 1s", "Fire");
	fixture_step(fixture, 2000);
	run(fixture, "display_show front b", "Two");
	fixture_step(fixture, 8000);
	assert_contains(fixture_text(fixture), "Two");
	run(fixture, "display_show front x", "Fire");
	fixture_step(fixture, 8000);
	assert_contains(fixture_text(fixture), "Fire");
	fixture_step(fixture, 2000);
	assert_contains(fixture_text(fixture), "Two");
}

TEST(an_id_tells_namesakes_apart_and_mistakes_are_named)
{
	struct daemon_fixture *fixture = *state;
	char command[64];

	start(fixture, "duration = 1h\n", "");
	run(fixture, "screen_add s\nwidget_add s t title\nwidget_set s t Widgets", "Widgets");
	run(fixture, "note_set s -text Kept", "Kept");
	stream_send(&fixture->client, "server_status details");
	assert_string_equal(stream_skip_to(&fixture->client, "controls"),
			    "controls display front held no backlight auto");
	assert_contains(stream_skip_to(&fixture->client, "kind client"),
			" title \"Widgets\" obstacle \"\"");
	snprintf(command, sizeof(command), "display_show front s %ld",
		 strtol(strstr(stream_skip_to(&fixture->client, "title \"Kept\""), " id ") + 4,
			NULL, 10));
	stream_skip_to(&fixture->client, "success");
	run(fixture, "display_show front s", "Widgets");
	run(fixture, command, "Kept");
	expect(fixture, "display_show front s 99", "huh? Unknown screen name");
	expect(fixture, "display_show front s x", "huh? Invalid id");
	expect(fixture, "display_turn front Enter", "huh? Invalid turn");
	expect(fixture, "display_turn rear next", "huh? Unknown display");
	expect(fixture, "server_status more", "huh? Usage");
}

TEST(an_untrusted_client_can_neither_turn_nor_read_titles)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, "trusted = none\n", "");
	client_do(&fixture->client, "note_set a -text One");
	expect(fixture, "display_turn front next", "trusted list");
	expect(fixture, "display_show front a", "trusted list");
	stream_send(&fixture->client, "server_status details");
	assert_contains(stream_skip_to(&fixture->client, "kind kept"), " title \"\"");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_turn_steps_holds_and_wakes_but_is_no_key),
		DAEMON_TEST(a_menu_a_notification_and_an_alert_in_front_keep_the_display),
		DAEMON_TEST(a_screen_and_an_alert_behind_the_front_can_each_displace_the_other),
		DAEMON_TEST(an_id_tells_namesakes_apart_and_mistakes_are_named),
		DAEMON_TEST(an_untrusted_client_can_neither_turn_nor_read_titles),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
