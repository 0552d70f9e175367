/* Kept screens across displays that come and go. */
#include "tests/support/reloading.h"

#define STATE SERVER "state = %s.state\nserver_screen = blank\n"
#define FOUR_WORDS " -text a -bar 1"
#define A "[display a]\n" SIM_20X4
#define B "[display b]\n" SIM_20X4

static void restart(struct daemon_fixture *fixture, const char *config)
{
	if (fixture->daemon.pid)
		fixture_stop(fixture);
	reloading_start(fixture, config);
}

static void assert_shows(struct daemon_fixture *fixture, const char *display, const char *text)
{
	for (int turn = 0; turn < 3; turn++) {
		fixture_step(fixture, 4000);
		assert_message(look_at(&fixture->client, display), text);
	}
}

TEST(twins_on_two_displays_outlast_the_absence_of_one)
{
	struct daemon_fixture *fixture = *state;

	restart(fixture, STATE A B);
	client_do(&fixture->client,
		  "note_set s -text first\nclient_set -display b\nnote_set s -text second");
	restart(fixture, STATE A);
	assert_shows(fixture, "a", "first");
	client_do(&fixture->client, "note_set s -text newer");
	restart(fixture, STATE A B);
	assert_shows(fixture, "a", "newer");
	assert_shows(fixture, "b", "second");

	reloading_load(fixture, STATE B);
	assert_shows(fixture, "b", "second");
	reloading_load(fixture, STATE A B "mirror = a\n");
	assert_shows(fixture, "b", "newer");
	reloading_load(fixture, STATE A B);
	assert_shows(fixture, "a", "newer");
	assert_shows(fixture, "b", "second");
}

TEST(a_guest_is_shown_and_can_be_cleared_where_it_is)
{
	struct daemon_fixture *fixture = *state;

	restart(fixture, STATE A);
	client_do(&fixture->client, "note_set s -text guest");
	restart(fixture, STATE B);
	assert_shows(fixture, "b", "guest");
	client_do(&fixture->client, "note_del s");
	restart(fixture, STATE A);
	assert_shows(fixture, "a", "");
}

TEST(a_name_is_cleared_as_it_is_printed_and_an_exact_match_comes_first)
{
	static const char *const names[][2] = {
		{ "job\\r", "job" },   { "job\\r", "job " },	   { "a\033b", "a b" },
		{ "caf\xe9", "café" }, { "cafe\xcc\x81", "café" }, { "\xe2\x80\x8b", "" }
	};
	struct daemon_fixture *fixture = *state;

	restart(fixture, STATE A);
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		client_do(&fixture->client, "note_set {%s} -text t", names[i][0]);
		assert_string_equal(client_ask(&fixture->client, "note_del jo"),
				    "huh? Unknown note");
		client_do(&fixture->client, "note_del {%s}", names[i][1]);
		assert_shows(fixture, "a", "");
	}
	client_do(&fixture->client,
		  "note_set {job\\r} -text odd\nnote_set job -text plain\nnote_del job");
	assert_shows(fixture, "a", "odd");
}

TEST(one_command_clears_a_display_or_all_of_them)
{
	struct daemon_fixture *fixture = *state;

	restart(fixture, STATE A B);
	client_do(&fixture->client, "note_set s -text 1\nnote_set t -text 2\nclient_set -display "
				    "b\nnote_set s -text 3\nnote_clear a");
	assert_shows(fixture, "a", "");
	assert_shows(fixture, "b", "3");
	assert_contains(client_ask(&fixture->client, "note_clear c"), "Unknown display");
	client_do(&fixture->client, "client_set -display a\nnote_clear");
	restart(fixture, STATE A B);
	assert_shows(fixture, "b", "");
}

TEST(lcdmuxctl_clears_all_and_says_where_a_name_is_that_it_did_not_find)
{
	struct daemon_fixture *fixture = *state;

	restart(fixture, STATE A B);
	CTL(0, "show", "s", "1");
	CTL(0, "--display", "b", "show", "t", "2");
	assert_string_equal(CTL(0, "clear", "u"), "");
	assert_contains(CTL(0, "clear", "t"), "add --display b");
	assert_contains(CTL(2, "clear"), "--all");
	assert_contains(CTL(2, "clear", "--all", "s"), "--all");
	restart(fixture, STATE A);
	assert_contains(CTL(0, "status"), "kept, guest from b   t\n");
	restart(fixture, STATE A B);
	CTL(0, "clear", "--all", "--display", "a");
	assert_shows(fixture, "a", "");
	assert_shows(fixture, "b", "2");
	CTL(0, "clear", "--all");
	assert_shows(fixture, "b", "");
	assert_string_equal(client_ask(&fixture->client,
				       "note_set s" FOUR_WORDS FOUR_WORDS FOUR_WORDS FOUR_WORDS
					       FOUR_WORDS FOUR_WORDS),
			    "huh? More words than the limit of 24");
}

static const char *settled(struct daemon_fixture *fixture, const char *display)
{
	fixture_step(fixture, SETTLE_MS);
	return look_at(&fixture->client, display);
}

TEST(setting_the_name_of_a_guest_on_show_replaces_it)
{
	struct daemon_fixture *fixture = *state;

	restart(fixture, STATE B);
	CTL(0, "show", "--priority", "alert", "disk", "FULL");
	reloading_load(fixture, STATE A);
	CTL(0, "show", "disk", "fine");
	assert_null(strstr(CTL(0, "status"), "guest"));
	restart(fixture, STATE A B);
	assert_contains(settled(fixture, "a"), "fine");
	assert_shows(fixture, "b", "");
}

TEST(screens_of_the_implicit_display_pass_to_the_first_that_is_named)
{
	struct daemon_fixture *fixture = *state;

	for (int reloading = 0; reloading < 2; reloading++) {
		restart(fixture, STATE);
		CTL(0, "show", "disk", "FULL");
		restart(fixture, STATE);
		if (reloading)
			reloading_load(fixture, STATE A);
		else
			restart(fixture, STATE A);
		assert_null(strstr(CTL(0, "status"), "guest"));
		restart(fixture, STATE B A);
		assert_contains(settled(fixture, "a"), "FULL");
		CTL(0, "clear", "--all");
	}
	restart(fixture, STATE "[display main]\n" SIM_20X4 B);
	CTL(0, "show", "disk", "FULL");
	restart(fixture, STATE A);
	assert_contains(CTL(0, "status"), "guest from main");
}

TEST(a_hidden_guest_returns_when_its_twin_is_cleared_or_expires)
{
	struct daemon_fixture *fixture = *state;

	restart(fixture, STATE A B);
	CTL(0, "--display", "b", "show", "s", "visitor");
	for (int way = 0; way < 3; way++) {
		reloading_load(fixture, STATE A B);
		CTL(0, "show", "--ttl", "10s", "s", "native");
		reloading_load(fixture, STATE A);
		assert_contains(settled(fixture, "a"), "native");
		if (way < 2)
			client_do(&fixture->client, "%s", way ? "note_clear a" : "note_del s");
		else
			fixture_step(fixture, 10000);
		assert_contains(settled(fixture, "a"), "visitor");
	}
}

TEST(guests_are_cleared_by_the_name_of_their_missing_display)
{
	struct daemon_fixture *fixture = *state;

	restart(fixture, STATE A B);
	client_do(&fixture->client, "note_set s -text native\nclient_set -display b\nnote_set s "
				    "-text 1\nnote_set t -text 2\nnote_set u -text 3");
	restart(fixture, STATE A);
	CTL(0, "--display", "b", "clear", "s");
	assert_contains(CTL(0, "status"), "screens: 3");
	assert_contains(CTL(1, "--display", "c", "clear", "s"), "Unknown display");
	assert_contains(CTL(1, "--display", "c", "clear", "--all"), "Unknown display");
	CTL(0, "--display", "b", "clear", "--all");
	assert_contains(CTL(0, "status"), "screens: 1");
	assert_contains(settled(fixture, "a"), "native");
	restart(fixture, STATE B);
	CTL(0, "--display", "b", "clear", "--all");
	assert_contains(settled(fixture, "b"), "native");
	CTL(0, "clear", "--all");
	assert_contains(CTL(0, "status"), "screens: 0");
}

TEST(a_screen_can_be_kept_on_another_display_by_a_client_that_has_screens)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2 "[display side]\n" SIM_20X4);
	client_do(&fixture->client,
		  "screen_add s\nscreen_set s -priority hidden\nnote_set n -display SIDE -text hi");
	assert_contains(CTL(0, "--display", "side", "status"),
			"* side         info       kept                 n\n");
	stream_send(&fixture->client, "note_set n -display rear -text hi");
	stream_expect(&fixture->client, "huh? Unknown display; there are: front side");
}

TEST(a_screen_that_was_sent_to_a_removed_mirror_is_deleted_by_that_name)
{
	struct daemon_fixture *fixture = *state;

	restart(fixture, STATE A B "[display m]\nmirror = b\n" SIM_16X2);
	client_do(&fixture->client,
		  "note_set s -text other\nnote_set s -display m -text one\nclient_set -display m\n"
		  "note_set t -text two\nnote_set u -text three\nnote_set v -text four");
	reloading_load(fixture, STATE A B "[display m]\nmirror = a\n" SIM_16X2);
	client_do(&fixture->client, "note_del v m");
	reloading_load(fixture, STATE A B);
	client_do(&fixture->client, "note_del s m");
	assert_string_equal(client_ask(&fixture->client, "note_del s m"), "huh? Unknown note");
	restart(fixture, STATE A B);
	CTL(0, "--display", "m", "clear", "t");
	assert_shows(fixture, "b", "three");
	client_do(&fixture->client, "note_clear m");
	assert_shows(fixture, "b", "");
	assert_shows(fixture, "a", "other");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_screen_that_was_sent_to_a_removed_mirror_is_deleted_by_that_name),
		DAEMON_TEST(twins_on_two_displays_outlast_the_absence_of_one),
		DAEMON_TEST(a_guest_is_shown_and_can_be_cleared_where_it_is),
		DAEMON_TEST(a_name_is_cleared_as_it_is_printed_and_an_exact_match_comes_first),
		DAEMON_TEST(one_command_clears_a_display_or_all_of_them),
		DAEMON_TEST(lcdmuxctl_clears_all_and_says_where_a_name_is_that_it_did_not_find),
		DAEMON_TEST(setting_the_name_of_a_guest_on_show_replaces_it),
		DAEMON_TEST(screens_of_the_implicit_display_pass_to_the_first_that_is_named),
		DAEMON_TEST(a_hidden_guest_returns_when_its_twin_is_cleared_or_expires),
		DAEMON_TEST(guests_are_cleared_by_the_name_of_their_missing_display),
		DAEMON_TEST(a_screen_can_be_kept_on_another_display_by_a_client_that_has_screens),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
