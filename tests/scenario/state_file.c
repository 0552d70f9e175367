/* Kept screens across displays that come and go, and what the state file may and may not touch. */

#include <unistd.h>

#include "clients/common/remote.h"
#include "tests/support/reloading.h"

#define STATE SERVER "state = %s.d/state\nserver_screen = blank\n"
#define FOUR_WORDS " -text a -bar 1"
#define A "[display a]\n" SIM_20X4
#define B "[display b]\n" SIM_20X4

/* Runs a command in an empty folder that lasts as long as the test. Returns what it printed. */
static const char *in_folder(const struct daemon_fixture *fixture, const char *command)
{
	const char *output;

	if (process_run(ARGS("/bin/sh", "-c", "mkdir -p \"$0.d\" && cd \"$0.d\" && eval \"$1\"",
			     fixture->control, command),
			&output) != 0)
		stop_test("%s: %s", command, output);
	return output;
}

static int finish(void **state)
{
	struct daemon_fixture *fixture = *state;

	if (fixture->daemon.pid)
		fixture_stop(fixture);
	in_folder(fixture, "rm -r \"$PWD\"");
	return fixture_teardown(state);
}

#define STATE_TEST(name) cmocka_unit_test_setup_teardown(name, fixture_setup, finish)

static void restart(struct daemon_fixture *fixture, const char *config)
{
	if (fixture->daemon.pid)
		fixture_stop(fixture);
	in_folder(fixture, "true");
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

TEST(every_byte_comes_back_and_no_control_is_stored_raw)
{
	struct daemon_fixture *fixture = *state;

	restart(fixture, STATE A);
	client_do(&fixture->client,
		  "note_set {n\033\t\x7f\xc2\x9b\\\\x41} -text {é\a\\\\x41} -title "
		  "{\xe9\x9b}\nnote_set {n \t\x7f\xc2\x9b\\\\x41} -priority hidden");
	restart(fixture, STATE A);
	assert_string_equal(
		in_folder(fixture, "head -n 2 state"),
		"lcdmux-state 2\nnote a \"n\\x1b\\x09\\x7f\\xc2\\x9b\\\\x41\" 0 \"127.0.0.1\" "
		"\"-text\" \"é\\x07\\\\x41\" \"-title\" \"\\xe9\\x9b\"\n");
	assert_contains(look_at(&fixture->client, "a"), "é \\x41");
	client_do(&fixture->client, "note_del {n\033\t\x7f\xc2\x9b\\\\x41}");
	assert_shows(fixture, "a", "");
}

TEST(what_is_not_our_state_file_is_left_alone_and_the_check_says_so)
{
	static const char list[] = "ls -AlR --time-style=+; find . -type f -exec cat {} +";
	static const struct {
		const char *making, *complaint;
		int status;
	} cases[] = {
		{ "mkdir state && echo photo >state/one", "is a folder", 1 },
		{ "mkfifo state", "is a device, a pipe or a socket", 1 },
		{ "echo '[server]' >state", "is not a state file of lcdmux", 1 },
		{ "echo diary >other && ln -s other state", "is not a state file of lcdmux", 1 },
		{ "printf 'lcdmux-state 99\\nnew\\n' >state", "is from a later version", 0 },
		{ "ln -s state state", "cannot read", 0 },
	};
	struct daemon_fixture *fixture = *state;
	const char *daemon = PROGRAM("lcdmuxd"), *output;
	char before[1024], config[128];

	snprintf(config, sizeof(config), "[server]\nstate = %s.d/state\n", fixture->control);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		in_folder(fixture, "rm -rf ./*");
		in_folder(fixture, cases[i].making);
		snprintf(before, sizeof(before), "%s", in_folder(fixture, list));
		assert_int_equal(process_run(ARGS(daemon, "--check", "-c",
						  scratch_file(config, strlen(config))),
					     &output),
				 cases[i].status);
		assert_contains(output, ":2: state: ");
		assert_contains(output, cases[i].complaint);

		reloading_start(fixture, STATE A);
		stream_skip_to(&fixture->daemon.output, cases[i].complaint);
		client_do(&fixture->client, "note_set s -text works");
		assert_shows(fixture, "a", "works");
		fixture_stop(fixture);
		assert_string_equal(in_folder(fixture, list), before);
	}
}

TEST(files_beside_it_and_one_that_takes_its_place_are_left_alone_too)
{
	struct daemon_fixture *fixture = *state;

	in_folder(fixture, "echo earlier >state.damaged; printf 'lcdmux-state 1\\ncut\\n' >state");
	restart(fixture, STATE A);
	assert_string_equal(in_folder(fixture, "cat state.damaged state.damaged.2"),
			    "earlier\nlcdmux-state 1\ncut\n");
	in_folder(fixture, "echo mine >state.new");
	client_do(&fixture->client, "note_set s -text 1");
	fixture_step(fixture, 1000);
	stream_skip_to(&fixture->daemon.output, "state.new is not a state file");
	in_folder(fixture, "mv state.new state");
	client_do(&fixture->client, "note_set s -text 2");
	fixture_stop(fixture);
	assert_string_equal(in_folder(fixture, "cat state"), "mine\n");
}

TEST(a_link_to_a_state_file_stays_a_link)
{
	struct daemon_fixture *fixture = *state;

	in_folder(fixture, "touch real && ln -s real state");
	restart(fixture, STATE A);
	client_do(&fixture->client, "note_set s -text linked");
	fixture_stop(fixture);
	assert_string_equal(in_folder(fixture, "readlink state; grep -c linked real"), "real\n1\n");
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

TEST(a_command_that_the_server_lacks_is_not_blamed_on_lcdd_alone)
{
	struct daemon_fixture *fixture = *state;
	static struct remote remote;
	struct endpoint server = { .host = "127.0.0.1" };

	restart(fixture, STATE A);
	snprintf(server.port, sizeof(server.port), "%hu", (unsigned short)fixture->port);
	require(remote_open(&remote, &server, NULL) == 0);
	assert_int_equal(remote_command(&remote, "note_of_the_future"), -EPROTO);
	remote_close(&remote);
	assert_contains(remote.error, "lacks this command, so it needs a newer lcdmuxd");
}

TEST(a_link_leads_to_a_new_file_when_the_old_one_is_damaged_or_absent)
{
	static const char *const makings[] = { "printf 'lcdmux-state 2\\ncut\\n' >sub/real",
					       "true" };
	struct daemon_fixture *fixture = *state;

	for (size_t i = 0; i < ARRAY_SIZE(makings); i++) {
		in_folder(
			fixture,
			"rm -rf ./*; mkdir sub; ln -s real sub/hop; ln -s \"$PWD/sub/hop\" state");
		in_folder(fixture, makings[i]);
		restart(fixture, STATE A);
		client_do(&fixture->client, "note_set s -text linked");
		fixture_stop(fixture);
		assert_string_equal(
			in_folder(fixture,
				  "test -L state && readlink sub/hop && grep -c linked sub/real"),
			"real\n1\n");
	}
}

/* Only root can make files that are not the daemon's own. */
TEST(the_check_warns_of_a_path_that_cannot_be_saved)
{
	static const struct {
		const char *making, *complaint;
		bool as_root;
	} cases[] = {
		{ "true", NULL, false },
		{ "rmdir sub", "/sub: No such file or directory", false },
		{ "ln -s gone/state sub/state", "/gone: No such file or directory", false },
		{ "chmod 555 sub", "/sub: Permission denied", false },
		{ "mkdir sub/state.new", "state.new is a folder", false },
		{ "echo mine >sub/state.new", "state.new is not a state file", false },
		{ "chmod +t sub; touch sub/state.new", "state.new belongs to another user", true },
		{ "chmod +t sub; touch sub/state", "state belongs to another user", true },
	};
	struct daemon_fixture *fixture = *state;
	const char *daemon = PROGRAM("lcdmuxd"), *output;
	char config[160];

	snprintf(config, sizeof(config), "[server]\nstate = %s.d/sub/state\nuser = nobody\n",
		 fixture->control);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		if (cases[i].as_root && geteuid() != 0)
			continue;
		in_folder(fixture, "rm -rf sub; chmod 755 .; mkdir -m 777 sub");
		in_folder(fixture, cases[i].making);
		in_folder(fixture, "find . -type f -exec chmod 644 {} +");
		assert_int_equal(process_run(ARGS(daemon, "--check", "-c",
						  scratch_file(config, strlen(config))),
					     &output),
				 0);
		if (cases[i].complaint)
			assert_contains(output, cases[i].complaint);
		else
			assert_string_equal(output, "The configuration is valid.\n");
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		STATE_TEST(twins_on_two_displays_outlast_the_absence_of_one),
		STATE_TEST(a_guest_is_shown_and_can_be_cleared_where_it_is),
		STATE_TEST(a_name_is_cleared_as_it_is_printed_and_an_exact_match_comes_first),
		STATE_TEST(one_command_clears_a_display_or_all_of_them),
		STATE_TEST(lcdmuxctl_clears_all_and_says_where_a_name_is_that_it_did_not_find),
		STATE_TEST(every_byte_comes_back_and_no_control_is_stored_raw),
		STATE_TEST(what_is_not_our_state_file_is_left_alone_and_the_check_says_so),
		STATE_TEST(files_beside_it_and_one_that_takes_its_place_are_left_alone_too),
		STATE_TEST(a_link_to_a_state_file_stays_a_link),
		STATE_TEST(setting_the_name_of_a_guest_on_show_replaces_it),
		STATE_TEST(screens_of_the_implicit_display_pass_to_the_first_that_is_named),
		STATE_TEST(a_hidden_guest_returns_when_its_twin_is_cleared_or_expires),
		STATE_TEST(guests_are_cleared_by_the_name_of_their_missing_display),
		STATE_TEST(a_command_that_the_server_lacks_is_not_blamed_on_lcdd_alone),
		STATE_TEST(a_link_leads_to_a_new_file_when_the_old_one_is_damaged_or_absent),
		STATE_TEST(the_check_warns_of_a_path_that_cannot_be_saved),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
