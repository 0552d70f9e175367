/* The clients as a shell script uses them: real programs' output, pipes and redirections. */
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/daemon_fixture.h"

static void start_blank(struct daemon_fixture *fixture)
{
	fixture_start_with_control(fixture, "server_screen = blank\n", SIM_20X4);
}

#define PRINTED "printf '\\033[32mOK\\033(B\\033[m disk\\nGröße \\303\\ncaf\\351\\n'"
#define SHOWN "\nOK disk             \nGröße               \ncafé                "

TEST(colours_and_a_cut_character_are_dropped_by_show_pipe_and_command_screens)
{
	struct daemon_fixture *fixture = *state;
	struct process stats;

	start_blank(fixture);
	fixture_shell(fixture, 0,
		      "lcdmuxctl show --title $'\\e[1mMaß\\e[m \\303' n \"$(" PRINTED ")\"");
	assert_contains(fixture_text(fixture), "Maß ");
	assert_contains(message_of(fixture_text(fixture)), "\nOK disk\nGröße\ncafé");
	fixture_shell(fixture, 0, PRINTED " | lcdmuxctl pipe --title $'\\e]0;x\\aLog' n");
	assert_contains(fixture_text(fixture), "Log --");
	assert_contains(fixture_text(fixture), SHOWN);
	fixture_shell(fixture, 0,
		      "printf '\\e]8;;%070000d\\alink\\n\\e[0m\\n' 0 | lcdmuxctl pipe n");
	assert_message(fixture_text(fixture), "link");
	fixture_shell(fixture, 0, "lcdmuxctl clear n");

	fixture_start_shell(
		&stats, fixture,
		"exec lcdmux-stats -c /dev/stdin <<'END'\n[stats]\nscreens = own\n"
		"[alerts]\ncpu = 0%\nmemory = 0 %\ndisk = 0,0\ntemperature = 0°C\nhealth = no\n"
		"[screen own]\ntitle = \033[1mOwn\ninterval = 1h30m\ncommand = " PRINTED "\nEND");
	fixture_await_text(fixture, SHOWN);
	assert_contains(fixture_text(fixture), "Own --");
	assert_int_equal(process_end(&stats, SIGTERM, NULL), 0);
}

#define PROGRESS "printf 'Maß \\303\\r\\n 10%%\\r 50%%\\r100%%\\r\\n10%%\\033[1GGröße \\303...'"

static void assert_shows_the_latest_values(struct daemon_fixture *fixture)
{
	fixture_await_text(fixture, "100%");

	const char *text = fixture_text(fixture);
	assert_contains(text, "Maß  ");
	assert_contains(text, "Größe ...");
	assert_true(!strstr(text, "10%") && !strstr(text, "50%"));
}

TEST(a_progress_bar_has_one_row_in_show_pipe_and_command_screens)
{
	struct daemon_fixture *fixture = *state;
	struct process stats;

	start_blank(fixture);
	fixture_shell(fixture, 0, "lcdmuxctl show n \"$(" PROGRESS ")\"");
	assert_shows_the_latest_values(fixture);
	fixture_shell(fixture, 0, "lcdmuxctl clear n");
	fixture_shell(fixture, 0, PROGRESS " | lcdmuxctl pipe n");
	assert_shows_the_latest_values(fixture);
	fixture_shell(fixture, 0, "lcdmuxctl clear n");
	fixture_start_shell(
		&stats, fixture,
		"exec lcdmux-stats -c /dev/stdin <<'END'\n[stats]\nscreens = own\n" NO_ALERTS
		"[screen own]\ncommand = " PROGRESS "\nEND");
	assert_shows_the_latest_values(fixture);
	assert_int_equal(process_end(&stats, SIGTERM, NULL), 0);
}

TEST(what_is_not_an_input_device_is_named_and_not_watched)
{
	static const char *const paths[] = { TEST_SOURCE_DIR "/README.md", TEST_SOURCE_DIR,
					     "/dev/null" };
	struct daemon_fixture *fixture = *state;
	char config[512];

	for (size_t i = 0; i < ARRAY_SIZE(paths); i++) {
		const char *line;

		snprintf(config, sizeof(config),
			 "[server]\nlisten = 127.0.0.1:0\n[input pad]\ndevice = %s\n", paths[i]);
		fixture_launch(fixture, config);
		do {
			line = stream_line(&fixture->daemon.output);
			require(line);
			assert_null(strstr(line, "[warn]"));
		} while (!strstr(line, "is not an input device"));
		fixture_stop(fixture);
	}
}

TEST(a_request_for_help_is_not_found_in_the_text)
{
	struct daemon_fixture *fixture = *state;

	start_blank(fixture);
	assert_string_equal(fixture_shell(fixture, 0, "lcdmuxctl show cmd df -h"), "");
	assert_message(fixture_text(fixture), "df\n-h");
	assert_contains(fixture_shell(fixture, 2, "lcdmuxctl show cmd df --help"), "put -- before");
	assert_contains(fixture_shell(fixture, 2, "lcdmuxctl show cmd df --version"),
			"put -- before");
	fixture_shell(fixture, 0, "lcdmuxctl show cmd -- ls --help");
	assert_message(fixture_text(fixture), "ls\n--help");
	assert_contains(fixture_shell(fixture, 0, "lcdmuxctl show -h"), "Usage: ");
	assert_contains(fixture_shell(fixture, 0, "lcdmuxctl pipe log --help"), "Usage: ");
}

TEST(a_stream_that_fails_or_is_closed_is_a_failure)
{
	static const char *const commands[] = {
		"lcdmuxctl status",
		"lcdmuxctl status --json",
		"lcdmuxctl --help",
		"lcdmuxctl --version",
		"lcdmuxctl screenshot -",
		"lcdmuxctl watch",
		"lcdmuxctl web --listen 0",
		"lcdmux-stats --help",
		"lcdmux-stats --check -c /dev/null",
	};
	struct daemon_fixture *fixture = *state;
	char script[128];

	start_blank(fixture);
	for (size_t i = 0; i < 2 * ARRAY_SIZE(commands); i++) {
		snprintf(script, sizeof(script), "%s %s", commands[i / 2],
			 i % 2 ? ">&-" : ">/dev/full");
		assert_contains(fixture_shell(fixture, 1, script), "cannot write");
	}
	assert_contains(fixture_shell(fixture, 1, "lcdmuxctl pipe n </"),
			"cannot read standard input: Is a dir");
	assert_contains(fixture_shell(fixture, 1, "lcdmuxctl pipe n <&-"),
			"cannot read standard input");
	fixture_shell(fixture, 0, "lcdmuxctl show n quiet >&-");
}

TEST(times_and_numbers_are_taken_as_people_type_them)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4 "repair_interval = 1m 30s\n");
	fixture_shell(fixture, 0, "lcdmuxctl show --ttl 1h30m --bar 72,5 n text");
	assert_contains(fixture_text(fixture), "· 73%");
	assert_contains(fixture_shell(fixture, 0, "lcdmuxctl status"), "n (5400 s left)");
	fixture_shell(
		fixture, 0,
		"lcdmuxctl show --ttl '10 minutes' --bar '40 %' n && lcdmuxctl backlight 50%");
	assert_contains(fixture_shell(fixture, 2, "lcdmuxctl show --ttl 11000d n t"),
			"up to 3650d");
	fixture_shell(fixture, 0, "lcdmux-stats --check -c <(printf '[alerts]\\ndisk = 90%%\\n')");
	assert_contains(
		fixture_shell(fixture, 1,
			      "lcdmux-stats --check -c <(printf '[alerts]\\ndisk = 9G\\n')"),
		"disk: \"9G\" is not a number from 0 to 100%");
}

TEST(a_refusal_names_the_limit)
{
	struct daemon_fixture *fixture = *state;
	char line[128] = "noop";

	start_blank(fixture);
	for (int words = 1; words < 39; words++)
		memcpy(line + strlen(line), " w", sizeof(" w"));
	stream_send(&fixture->client, "%s\n%s w", line, line);
	stream_expect(
		&fixture->client,
		"noop complete\nhuh? Could not parse command: more words than the limit of 39");
	assert_contains(fixture_shell(fixture, 2, "lcdmuxctl -s \"$(printf h%0300d 0)\" status"),
			"limit of 255 bytes");
	assert_contains(
		fixture_shell(fixture, 3, "lcdmuxctl -s \"$PWD/$(printf %0108d 0)\" status"),
		"limit of 107 bytes");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(
			colours_and_a_cut_character_are_dropped_by_show_pipe_and_command_screens),
		DAEMON_TEST(a_request_for_help_is_not_found_in_the_text),
		DAEMON_TEST(a_stream_that_fails_or_is_closed_is_a_failure),
		DAEMON_TEST(times_and_numbers_are_taken_as_people_type_them),
		DAEMON_TEST(a_refusal_names_the_limit),
		DAEMON_TEST(a_progress_bar_has_one_row_in_show_pipe_and_command_screens),
		DAEMON_TEST(what_is_not_an_input_device_is_named_and_not_watched),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
