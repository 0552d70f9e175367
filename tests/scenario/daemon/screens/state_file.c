/* What the state file keeps, and what it may and may not touch. */

#include <unistd.h>

#include "tests/support/reloading.h"

#define STATE SERVER "state = %s.d/state\nserver_screen = blank\n"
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

TEST(every_byte_comes_back_and_no_control_is_stored_raw)
{
	struct daemon_fixture *fixture = *state;

	restart(fixture, STATE A);
	client_do(&fixture->client,
		  "note_set {n\033\t\x7f\xc2\x9b\\\\x41} -text {é\a\\\\x41} -title "
		  "{\xe9\x9b}\nnote_set {n \t\x7f\xc2\x9b\\\\x41} -priority hidden");
	restart(fixture, STATE A);
	assert_string_equal(
		in_folder(fixture, "sed -n '1p;3p' state"),
		"lcdmux-state 3\nnote a \"n\\x1b\\x09\\x7f\\xc2\\x9b\\\\x41\" 0 \"127.0.0.1\" \"\" "
		"\"-text\" \"é\\x07\\\\x41\" \"-title\" \"\\xe9\\x9b\"\n");
	assert_contains(look_at(&fixture->client, "a"), "é \\x41");
	client_do(&fixture->client, "note_del {n\033\t\x7f\xc2\x9b\\\\x41}");
	assert_shows(fixture, "a", "");
}

TEST(a_large_file_is_saved_unasked_and_at_once_on_a_stop)
{
	static const char count[] = "ls; grep -c ^note state";
	struct daemon_fixture *fixture = *state;

	restart(fixture, STATE A);
	for (int i = 0; i < 20; i++)
		client_do(&fixture->client, "note_set %d -text %04000d", i, 0);
	fixture_step(fixture, 1000);
	assert_string_equal(in_folder(fixture, count), "state\n20\n");
	client_do(&fixture->client, "note_del 0");
	fixture_step(fixture, 10);
	fixture_stop(fixture);
	assert_string_equal(in_folder(fixture, count), "state\n19\n");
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

/* Runs a shell command beside the state file's folder "sub", and returns what --check prints then.
 */
static const char *check_after(struct daemon_fixture *fixture, const char *making)
{
	const char *daemon = PROGRAM("lcdmuxd"), *output;
	char config[160];

	snprintf(config, sizeof(config), "[server]\nstate = %s.d/sub/state\nuser = nobody\n",
		 fixture->control);
	in_folder(fixture, "rm -rf sub; chmod 755 .; mkdir -m 777 sub");
	in_folder(fixture, making);
	in_folder(fixture, "find . -type f -exec chmod 644 {} +");
	assert_int_equal(
		process_run(ARGS(daemon, "--check", "-c", scratch_file(config, strlen(config))),
			    &output),
		0);
	return output;
}

TEST(the_check_warns_of_a_path_that_cannot_be_saved)
{
	static const struct {
		const char *making, *complaint;
	} cases[] = {
		{ "rmdir sub", "/sub: No such file or directory" },
		{ "ln -s gone/state sub/state", "/gone: No such file or directory" },
		{ "chmod 555 sub", "/sub: Permission denied" },
		{ "mkdir sub/state.new", "state.new is a folder" },
		{ "echo mine >sub/state.new", "state.new is not a state file" },
	};

	assert_string_equal(check_after(*state, "true"), "The configuration is valid.\n");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_contains(check_after(*state, cases[i].making), cases[i].complaint);
}

/* Only root can make files that are not the daemon's own. */
TEST(the_check_warns_of_a_file_that_belongs_to_another_user)
{
	if (geteuid() != 0)
		skip();
	assert_contains(check_after(*state, "chmod +t sub; touch sub/state.new"),
			"state.new belongs to another user");
	assert_contains(check_after(*state, "chmod +t sub; touch sub/state"),
			"state belongs to another user");
}

static const char *state_path(const struct daemon_fixture *fixture, const char *suffix)
{
	static char path[96];

	snprintf(path, sizeof(path), "%s.state%s", fixture->control, suffix);
	return path;
}

static void start_with_state(struct daemon_fixture *fixture)
{
	char config[256];

	snprintf(config, sizeof(config),
		 "[server]\nstate = %s\nlisten = 127.0.0.1:0\nserver_screen = blank\n",
		 state_path(fixture, ""));
	fixture_launch(fixture, config);
	fixture_step(fixture, SETTLE_MS);
}

TEST(kept_screens_outlast_a_restart_and_their_time_runs_on)
{
	struct daemon_fixture *fixture = *state;

	start_with_state(fixture);
	CTL(0, "show", "a b", "\"kept\" \\", "é");
	CTL(0, "show", "--ttl", "1m", "--priority", "foreground", "long", "a minute");
	CTL(0, "show", "--ttl", "10s", "--priority", "alert", "short", "ten seconds");
	fixture_stop(fixture);
	fixture->world->now_ns += 30 * SECOND;
	start_with_state(fixture);
	assert_message(fixture_text(fixture), "a minute");
	fixture_step(fixture, 30000);
	assert_message(fixture_text(fixture), "\"kept\" \\\né");
	fixture_stop(fixture);
	assert_int_equal(unlink(state_path(fixture, "")), 0);
}

TEST(the_newest_alert_goes_first_also_after_a_restart)
{
	struct daemon_fixture *fixture = *state;
	static const char *const names[] = { "first", "second", "third", "fourth" };

	restart(fixture, STATE A);
	client_do(&fixture->client, "note_set third -text well");
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		client_do(&fixture->client, "note_set %s -priority alert -text %s", names[i],
			  names[i]);
		fixture_step(fixture, SETTLE_MS);
		assert_contains(look_at(&fixture->client, "a"), names[i]);
	}
	restart(fixture, STATE A);
	fixture_step(fixture, SETTLE_MS);
	assert_contains(look_at(&fixture->client, "a"), "fourth");
}

TEST(a_damaged_state_file_is_set_aside_and_what_is_whole_in_it_is_kept)
{
	struct daemon_fixture *fixture = *state;
	FILE *file = fopen(state_path(fixture, ""), "w");

	require(file);
	fputs("lcdmux-state 1\nnote gone \"n\" 0 \"-text\" \"whole\"\nnote main \"cut", file);
	fclose(file);
	start_with_state(fixture);
	stream_skip_to(&fixture->daemon.output, "is damaged");
	assert_message(fixture_text(fixture), "whole");
	fixture_stop(fixture);
	assert_int_equal(unlink(state_path(fixture, ".damaged")), 0);
	assert_int_equal(unlink(state_path(fixture, "")), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(every_byte_comes_back_and_no_control_is_stored_raw),
		DAEMON_TEST(a_large_file_is_saved_unasked_and_at_once_on_a_stop),
		DAEMON_TEST(what_is_not_our_state_file_is_left_alone_and_the_check_says_so),
		DAEMON_TEST(files_beside_it_and_one_that_takes_its_place_are_left_alone_too),
		DAEMON_TEST(a_link_to_a_state_file_stays_a_link),
		DAEMON_TEST(a_link_leads_to_a_new_file_when_the_old_one_is_damaged_or_absent),
		DAEMON_TEST(the_check_warns_of_a_path_that_cannot_be_saved),
		DAEMON_TEST(the_check_warns_of_a_file_that_belongs_to_another_user),
		DAEMON_TEST(kept_screens_outlast_a_restart_and_their_time_runs_on),
		DAEMON_TEST(the_newest_alert_goes_first_also_after_a_restart),
		DAEMON_TEST(a_damaged_state_file_is_set_aside_and_what_is_whole_in_it_is_kept),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
