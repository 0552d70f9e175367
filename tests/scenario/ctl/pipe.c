/* lcdmuxctl pipe, while the daemon hangs, goes or is late. */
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

/* Returns the end to write to, once a first line is on the glass. */
static int start_pipe(struct process *piper, struct daemon_fixture *fixture)
{
	char script[64];
	int ends[2];

	require(pipe2(ends, O_CLOEXEC) == 0 && fcntl(ends[0], F_SETFD, 0) == 0);
	require(fcntl(ends[1], F_SETFL, O_NONBLOCK) == 0);
	snprintf(script, sizeof(script), "exec lcdmuxctl pipe log <&%d", ends[0]);
	fixture_start_shell(piper, fixture, script);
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
	/* It says so once it has waited for the answer, for 5 s of real time. */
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

		const char *output = fixture_shell(fixture, cases[i].status, script);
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
	fixture_start_shell(&piper, fixture, text);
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

TEST(pipe_goes_on_after_a_hang_up_that_it_was_told_to_ignore)
{
	struct daemon_fixture *fixture = *state;
	struct process shell;
	char path[SCRATCH_FOLDER_BYTES + 8], script[128];

	start_blank(fixture);
	snprintf(path, sizeof(path), "%s/fifo", fixture->folder);
	require(mkfifo(path, 0600) == 0);
	snprintf(script, sizeof(script), "trap '' HUP; exec lcdmuxctl pipe p <%s", path);
	fixture_start_shell(&shell, fixture, script);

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
		DAEMON_TEST(pipe_reads_on_while_the_daemon_hangs_and_then_shows_the_last_lines),
		DAEMON_TEST(pipe_reads_on_while_the_daemon_is_gone_and_ends_with_its_input),
		DAEMON_TEST(pipe_shows_a_line_before_its_end_and_replaces_it),
		DAEMON_TEST(pipe_spares_its_writer_and_says_once_that_it_cannot_get_through),
		DAEMON_TEST(pipe_finds_a_daemon_that_starts_after_it),
		DAEMON_TEST(pipe_goes_on_after_a_hang_up_that_it_was_told_to_ignore),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
