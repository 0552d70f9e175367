/* server_watch: changes and keys, for clients that only listen. */
#include "tests/support/daemon_fixture.h"

static void expect_change(struct daemon_fixture *fixture, struct stream *listener)
{
	fixture_step(fixture, SETTLE_MS);
	client_expect_events(listener, "changed status");
	client_do(listener, "server_watch status");
	fixture_step(fixture, 3000);
	client_expect_events(listener, "");
}

TEST(a_change_is_told_once_for_each_wish_and_a_still_display_tells_of_none)
{
	static const char *const changes[] = { "note_set n -text a",
					       "note_set n -text a -priority alert",
					       "display_set {} -brightness 40",
					       "display_set {} -backlight off",
					       "screen_add s",
					       "screen_set s -name other",
					       "note_del n" };
	struct daemon_fixture *fixture = *state;
	struct stream listener;

	fixture_start(fixture, SIM_16X2);
	fixture_connect(fixture, &listener);
	client_do(&listener, "server_watch status\nserver_watch status");
	for (size_t i = 0; i < ARRAY_SIZE(changes); i++) {
		client_do(&fixture->client, "%s", changes[i]);
		fixture_step(fixture, 2000);
		expect_change(fixture, &listener);
	}
	client_do(&listener, "server_watch glass");
	client_do(&fixture->client, "widget_add s w string\nwidget_set s w 1 1 new");
	fixture_step(fixture, SETTLE_MS);
	client_expect_events(&listener, "changed glass");
	stream_send(&listener, "server_watch all");
	stream_expect(&listener, "huh? Unknown topic; there are: status glass keys");
	stream_close(&listener);
}

TEST(a_listener_takes_no_key_away_and_hears_no_password)
{
	struct daemon_fixture *fixture = *state;
	struct stream listener;

	fixture_start_with_control(fixture, "", SIM_16X2);
	fixture_connect(fixture, &listener);
	client_do(&listener, "server_watch keys");
	client_do(&fixture->client, "client_set -name c\nclient_add_key -exclusively F1");
	fixture_press(fixture, "F1 Escape");
	client_expect_events(
		&listener,
		"pressed display front key \"F1\"\npressed display front key \"Escape\"");
	client_expect_events(&fixture->client, "key F1");
	assert_contains(fixture_text(fixture), "Options");

	client_do(&fixture->client, "menu_add_item {} p alpha PIN -password_char *\nmenu_goto p");
	fixture_step(fixture, SETTLE_MS);
	fixture_press(fixture, "7 Up Right");
	client_expect_events(&listener, "");
	stream_close(&listener);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_change_is_told_once_for_each_wish_and_a_still_display_tells_of_none),
		DAEMON_TEST(a_listener_takes_no_key_away_and_hears_no_password),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
