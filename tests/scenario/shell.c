/* The clients as a shell script uses them: real programs' output, pipes and redirections. */
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/daemon_fixture.h"

/* The script has the programs on its path, and the daemon as their default. */
static void start_script(struct process *shell, const struct daemon_fixture *fixture,
			 const char *script)
{
	const char *path = "PATH=" TEST_BIN_DIR ":/usr/bin:/bin";
	char server[64];

	snprintf(server, sizeof(server), "LCDMUX_SERVER=%s", fixture->server);
	process_start(shell, ARGS("/bin/bash", "-c", script), ARGS(path, server));
}

static const char *run(struct daemon_fixture *fixture, int status, const char *script)
{
	struct process shell;
	const char *output;

	start_script(&shell, fixture, script);
	if (process_end(&shell, 0, &output) != status)
		stop_test("the status of %s is not %d after:\n%s", script, status, output);
	fixture_step(fixture, SETTLE_MS);
	return output;
}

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
	run(fixture, 0, "lcdmuxctl show --title $'\\e[1mMaß\\e[m \\303' n \"$(" PRINTED ")\"");
	assert_contains(fixture_text(fixture), "Maß ");
	assert_contains(message_of(fixture_text(fixture)), "\nOK disk\nGröße\ncafé");
	run(fixture, 0, PRINTED " | lcdmuxctl pipe --title $'\\e]0;x\\aLog' n");
	assert_contains(fixture_text(fixture), "Log --");
	assert_contains(fixture_text(fixture), SHOWN);
	run(fixture, 0, "printf '\\e]8;;%070000d\\alink\\n\\e[0m\\n' 0 | lcdmuxctl pipe n");
	assert_message(fixture_text(fixture), "link");
	run(fixture, 0, "lcdmuxctl clear n");

	start_script(
		&stats, fixture,
		"exec lcdmux-stats -c /dev/stdin <<'END'\n[stats]\nscreens = own\n"
		"[alerts]\ncpu = 0%\nmemory = 0 %\ndisk = 0,0\ntemperature = 0°C\nhealth = no\n"
		"[screen own]\ntitle = \033[1mOwn\ninterval = 1h30m\ncommand = " PRINTED "\nEND");
	fixture_await_text(fixture, SHOWN);
	assert_contains(fixture_text(fixture), "Own --");
	assert_int_equal(process_end(&stats, SIGTERM, NULL), 0);
}

/* Returns the end to write to, once a first line is on the glass. */
static int start_pipe(struct process *piper, struct daemon_fixture *fixture)
{
	char script[64];
	int ends[2];

	require(pipe2(ends, O_CLOEXEC) == 0 && fcntl(ends[0], F_SETFD, 0) == 0);
	require(fcntl(ends[1], F_SETFL, O_NONBLOCK) == 0);
	snprintf(script, sizeof(script), "exec lcdmuxctl pipe log <&%d", ends[0]);
	start_script(piper, fixture, script);
	close(ends[0]);
	dprintf(ends[1], "first\n");
	fixture_await_text(fixture, "first");
	return ends[1];
}

/* Many times what a pipe holds. */
static void flood(int fd)
{
	for (int i = 0; i < 1000; i++) {
		require(poll(&(struct pollfd){ .fd = fd, .events = POLLOUT }, 1, PATIENCE_MS) == 1);
		require(dprintf(fd, "%-1000d\n", i) == 1001);
	}
}

TEST(pipe_reads_on_while_the_daemon_hangs_and_then_shows_the_last_lines)
{
	struct daemon_fixture *fixture = *state;
	struct process piper;

	start_blank(fixture);

	int fd = start_pipe(&piper, fixture);
	fixture_pause(fixture);
	/* It has sent a line and waits for the answer by the time that it says so. */
	dprintf(fd, "unanswered\n");
	stream_skip_to(&piper.output, "does not answer; reconnecting");
	flood(fd);
	dprintf(fd, "a\nb\nc\nlast");
	fixture_resume(fixture);
	close(fd);
	assert_int_equal(process_end(&piper, 0, NULL), 0);
	fixture_await_text(fixture, "last");
	assert_message(fixture_text(fixture), "a\nb\nc\nlast");
}

TEST(pipe_reads_on_while_the_daemon_is_gone_and_ends_with_its_input)
{
	struct daemon_fixture *fixture = *state;
	struct process piper;
	const char *output;

	start_blank(fixture);

	int fd = start_pipe(&piper, fixture);
	fixture_stop(fixture);
	stream_skip_to(&piper.output, "reconnecting");
	flood(fd);
	close(fd);
	assert_int_equal(process_end(&piper, 0, &output), 3);
	assert_contains(output, "cannot connect");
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
	run(fixture, 0, "lcdmuxctl show n \"$(" PROGRESS ")\"");
	assert_shows_the_latest_values(fixture);
	run(fixture, 0, "lcdmuxctl clear n");
	run(fixture, 0, PROGRESS " | lcdmuxctl pipe n");
	assert_shows_the_latest_values(fixture);
	run(fixture, 0, "lcdmuxctl clear n");
	start_script(&stats, fixture,
		     "exec lcdmux-stats -c /dev/stdin <<'END'\n[stats]\nscreens = own\n"
		     "[alerts]\ncpu = 0\nmemory = 0\ndisk = 0\ntemperature = 0\nhealth = no\n"
		     "[screen own]\ncommand = " PROGRESS "\nEND");
	assert_shows_the_latest_values(fixture);
	assert_int_equal(process_end(&stats, SIGTERM, NULL), 0);
}

TEST(pipe_shows_a_line_before_its_end_and_replaces_it)
{
	struct daemon_fixture *fixture = *state;
	struct process piper;

	start_blank(fixture);

	int fd = start_pipe(&piper, fixture);
	dprintf(fd, "Working \303");
	fixture_await_text(fixture, "Working  ");
	dprintf(fd, "\251...");
	fixture_await_text(fixture, "Working é...");
	for (int percent = 10; percent <= 50; percent += 10) {
		char value[16];

		snprintf(value, sizeof(value), "%d%%", percent);
		dprintf(fd, "\r%s", value);
		fixture_await_text(fixture, value);
		assert_contains(fixture_text(fixture), "first");
		assert_null(strstr(fixture_text(fixture), "Working"));
	}
	close(fd);
	assert_int_equal(process_end(&piper, 0, NULL), 0);
}

TEST(pipe_spares_its_writer_and_says_once_that_it_cannot_get_through)
{
	static const struct {
		const char *words, *message;
		int status;
	} cases[] = {
		{ "-s \"$PWD/no-such.sock\" pipe l", "cannot connect", 3 },
		{ "-d nowhere pipe l", "refused", 1 },
		{ "pipe one-too-many", "refused", 1 },
	};
	struct daemon_fixture *fixture = *state;
	char script[256];

	start_blank(fixture);
	for (int i = 0; i < 1000; i++) {
		stream_send(&fixture->client, "note_set n%d -priority hidden -text t", i);
		if (starts_with(stream_line(&fixture->client), "huh?"))
			break;
	}
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		snprintf(script, sizeof(script),
			 "{ seq 2000000 && echo written >&2; } | lcdmuxctl %s", cases[i].words);

		const char *output = run(fixture, cases[i].status, script);
		assert_contains(output, "written\n");
		assert_contains(output, cases[i].message);
		assert_null(strstr(strstr(output, cases[i].message) + 1, cases[i].message));
	}
}

TEST(pipe_finds_a_daemon_that_starts_after_it)
{
	struct daemon_fixture *fixture = *state;
	struct process piper;
	char text[128];
	int port, ends[2], reserved = stream_reserve_port(&port);

	require(pipe2(ends, O_CLOEXEC) == 0 && fcntl(ends[0], F_SETFD, 0) == 0);
	snprintf(text, sizeof(text), "exec lcdmuxctl -s 127.0.0.1:%d pipe log <&%d", port, ends[0]);
	start_script(&piper, fixture, text);
	dprintf(ends[1], "early\n");
	stream_skip_to(&piper.output, "cannot connect");
	snprintf(text, sizeof(text), "[server]\nlisten = 127.0.0.1:%d\nserver_screen = blank\n",
		 port);
	fixture_launch(fixture, text);
	fixture_await_text(fixture, "early");
	close(ends[1]);
	assert_int_equal(process_end(&piper, 0, NULL), 0);
	close(ends[0]);
	close(reserved);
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
	assert_string_equal(run(fixture, 0, "lcdmuxctl show cmd df -h"), "");
	assert_message(fixture_text(fixture), "df\n-h");
	assert_contains(run(fixture, 2, "lcdmuxctl show cmd df --help"), "put -- before");
	assert_contains(run(fixture, 2, "lcdmuxctl show cmd df --version"), "put -- before");
	run(fixture, 0, "lcdmuxctl show cmd -- ls --help");
	assert_message(fixture_text(fixture), "ls\n--help");
	assert_contains(run(fixture, 0, "lcdmuxctl show -h"), "Usage: ");
	assert_contains(run(fixture, 0, "lcdmuxctl pipe log --help"), "Usage: ");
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
		assert_contains(run(fixture, 1, script), "cannot write");
	}
	assert_contains(run(fixture, 1, "lcdmuxctl pipe n </"),
			"cannot read standard input: Is a dir");
	assert_contains(run(fixture, 1, "lcdmuxctl pipe n <&-"), "cannot read standard input");
	run(fixture, 0, "lcdmuxctl show n quiet >&-");
}

TEST(times_and_numbers_are_taken_as_people_type_them)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4 "repair_interval = 1m 30s\n");
	run(fixture, 0, "lcdmuxctl show --ttl 1h30m --bar 72,5 n text");
	assert_contains(fixture_text(fixture), "· 73%");
	assert_contains(run(fixture, 0, "lcdmuxctl status"), "n (5400 s left)");
	run(fixture, 0,
	    "lcdmuxctl show --ttl '10 minutes' --bar '40 %' n && lcdmuxctl backlight 50%");
	assert_contains(run(fixture, 2, "lcdmuxctl show --ttl 11000d n t"), "up to 3650d");
	run(fixture, 0, "lcdmux-stats --check -c <(printf '[alerts]\\ndisk = 90%%\\n')");
	assert_contains(
		run(fixture, 1, "lcdmux-stats --check -c <(printf '[alerts]\\ndisk = 9G\\n')"),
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
	assert_contains(run(fixture, 2, "lcdmuxctl -s \"$(printf h%0300d 0)\" status"),
			"limit of 255 bytes");
	assert_contains(run(fixture, 3, "lcdmuxctl -s \"$PWD/$(printf %0108d 0)\" status"),
			"limit of 107 bytes");
}

TEST(a_port_that_the_kernel_chose_is_logged_at_any_level)
{
	fixture_launch(*state, "[server]\nDriver=text\nPort=0\nUser=none\n");
}

TEST(clear_names_a_server_that_is_not_there)
{
	struct daemon_fixture *fixture = *state;

	start_blank(fixture);
	assert_contains(run(fixture, 3, "lcdmuxctl -s \"$PWD/absent\" clear x"), "cannot connect");
}

TEST(pipe_goes_on_after_a_hang_up_that_it_was_told_to_ignore)
{
	struct daemon_fixture *fixture = *state;
	struct process shell;
	char path[SCRATCH_FOLDER_BYTES + 8], script[128];

	start_blank(fixture);
	snprintf(path, sizeof(path), "%s/fifo", fixture->folder);
	require(mkfifo(path, 0600) == 0);
	snprintf(script, sizeof(script), "trap '' HUP; exec lcdmuxctl pipe p <%s", path);
	start_script(&shell, fixture, script);

	int fd = open(path, O_RDWR | O_CLOEXEC);
	dprintf(fd, "one\n");
	fixture_await_text(fixture, "one");
	kill(shell.pid, SIGHUP);
	dprintf(fd, "two\n");
	fixture_await_text(fixture, "two");
	close(fd);
	assert_int_equal(process_end(&shell, 0, NULL), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(
			colours_and_a_cut_character_are_dropped_by_show_pipe_and_command_screens),
		DAEMON_TEST(pipe_reads_on_while_the_daemon_is_gone_and_ends_with_its_input),
		DAEMON_TEST(a_request_for_help_is_not_found_in_the_text),
		DAEMON_TEST(a_stream_that_fails_or_is_closed_is_a_failure),
		DAEMON_TEST(times_and_numbers_are_taken_as_people_type_them),
		DAEMON_TEST(a_refusal_names_the_limit),
		DAEMON_TEST(pipe_reads_on_while_the_daemon_hangs_and_then_shows_the_last_lines),
		DAEMON_TEST(a_progress_bar_has_one_row_in_show_pipe_and_command_screens),
		DAEMON_TEST(pipe_spares_its_writer_and_says_once_that_it_cannot_get_through),
		DAEMON_TEST(what_is_not_an_input_device_is_named_and_not_watched),
		DAEMON_TEST(pipe_shows_a_line_before_its_end_and_replaces_it),
		DAEMON_TEST(pipe_finds_a_daemon_that_starts_after_it),
		DAEMON_TEST(a_port_that_the_kernel_chose_is_logged_at_any_level),
		DAEMON_TEST(clear_names_a_server_that_is_not_there),
		DAEMON_TEST(pipe_goes_on_after_a_hang_up_that_it_was_told_to_ignore),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
