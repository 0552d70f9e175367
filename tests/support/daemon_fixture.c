#include "tests/support/daemon_fixture.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <unistd.h>

int fixture_setup(void **state)
{
	struct daemon_fixture *fixture = calloc(1, sizeof(*fixture));

	require(fixture);
	*state = fixture;
	fixture->world_fd = memfd_create("world", 0);
	require(ftruncate(fixture->world_fd, sizeof(*fixture->world)) == 0);
	fixture->world = mmap(NULL, sizeof(*fixture->world), PROT_READ | PROT_WRITE, MAP_SHARED,
			      fixture->world_fd, 0);
	require(fixture->world != MAP_FAILED);
	devices_clear(fixture->world);
	scratch_folder(fixture->folder);
	snprintf(fixture->control, sizeof(fixture->control), "%s/control", fixture->folder);
	return 0;
}

int fixture_teardown(void **state)
{
	struct daemon_fixture *fixture = *state;

	if (fixture->daemon.pid)
		fixture_stop(fixture);
	devices_assert_no_violation(fixture->world);
	munmap(fixture->world, sizeof(*fixture->world));
	close(fixture->world_fd);
	free(fixture);
	return 0;
}

void fixture_spawn(struct daemon_fixture *fixture, const char *const *argv)
{
	char world[32], step[32];
	int ends[2];

	require(socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0);
	fcntl(ends[0], F_SETFD, FD_CLOEXEC);
	if (fixture->step_fd)
		close(fixture->step_fd);
	fixture->step_fd = ends[0];
	snprintf(world, sizeof(world), FAKE_WORLD_VARIABLE "=%d", fixture->world_fd);
	snprintf(step, sizeof(step), FAKE_STEP_VARIABLE "=%d", ends[1]);

	const char *preload = TEST_PRELOAD;
	process_start(
		&fixture->daemon, argv,
		ARGS(preload, "TZ=UTC", "ASAN_OPTIONS=verify_asan_link_order=0", world, step));
	close(ends[1]);
}

int fixture_read_port(struct daemon_fixture *fixture)
{
	return (int)strtol(strrchr(stream_skip_to(&fixture->daemon.output, "listening on "), ':') +
				   1,
			   NULL, 10);
}

void fixture_launch(struct daemon_fixture *fixture, const char *config)
{
	const char *daemon = PROGRAM("lcdmuxd");

	fixture_spawn(fixture, ARGS(daemon, "-c", scratch_file(config, strlen(config))));
	fixture->port = fixture_read_port(fixture);
	snprintf(fixture->server, sizeof(fixture->server), "127.0.0.1:%d", fixture->port);
	fixture_connect(fixture, &fixture->client);
}

void fixture_start(struct daemon_fixture *fixture, const char *display_keys)
{
	char config[2048];

	snprintf(config, sizeof(config), "[server]\nlisten = 127.0.0.1:0\n[display front]\n%s",
		 display_keys);
	fixture_launch(fixture, config);
	fixture_step(fixture, SETTLE_MS);
}

void fixture_start_with_control(struct daemon_fixture *fixture, const char *more,
				const char *display_keys)
{
	char config[2048];

	snprintf(config, sizeof(config),
		 "[server]\nlisten = 127.0.0.1:0\ncontrol = %s\n%s[display front]\n%s",
		 fixture->control, more, display_keys);
	fixture_launch(fixture, config);
	fixture_step(fixture, SETTLE_MS);
}

void fixture_open_keyboard(struct daemon_fixture *fixture)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };

	if (fixture->keyboard.fd > 0)
		return;
	snprintf(address.sun_path, sizeof(address.sun_path), "%s", fixture->control);
	stream_open(&fixture->keyboard, socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
	require(connect(fixture->keyboard.fd, (struct sockaddr *)&address, sizeof(address)) == 0);
	client_do(&fixture->keyboard, "hello");
}

void fixture_press(struct daemon_fixture *fixture, const char *keys)
{
	fixture_open_keyboard(fixture);
	for (size_t length; (length = strcspn(keys, " ")); keys += length + (keys[length] == ' '))
		client_do(&fixture->keyboard, "key_press %.*s", (int)length, keys);
	fixture_step(fixture, 50);
}

void fixture_pause(struct daemon_fixture *fixture)
{
	kill(fixture->daemon.pid, SIGSTOP);
	require(waitpid(fixture->daemon.pid, NULL, WUNTRACED) == fixture->daemon.pid);
}

void fixture_resume(struct daemon_fixture *fixture)
{
	kill(fixture->daemon.pid, SIGCONT);
}

void fixture_stop(struct daemon_fixture *fixture)
{
	const char *log;
	int status = process_end(&fixture->daemon, SIGTERM, &log);

	stream_close(&fixture->client);
	stream_close(&fixture->watcher);
	stream_close(&fixture->keyboard);
	if (status != 0)
		stop_test("the daemon ended with status %d:\n%s", status, log);
}

void fixture_step(struct daemon_fixture *fixture, int64_t ms)
{
	struct pollfd waiting = { .fd = fixture->step_fd, .events = POLLIN };
	int64_t step_ns = ms * MILLISECOND;
	char done;

	require(send(fixture->step_fd, &step_ns, sizeof(step_ns), MSG_NOSIGNAL) == sizeof(step_ns));
	require(poll(&waiting, 1, PATIENCE_MS) == 1);
	require(recv(fixture->step_fd, &done, 1, 0) == 1);
}

void fixture_connect(struct daemon_fixture *fixture, struct stream *client)
{
	require(stream_connect(client, "127.0.0.1", fixture->port));
	stream_send(client, "hello");
	stream_skip_to(client, "connect LCDproc");
}

static void take_picture(struct daemon_fixture *fixture, const char *line)
{
	char copy[SNAPSHOT_LINE_BYTES];
	struct tokens tokens;

	snprintf(copy, sizeof(copy), "%s", line);
	require(tokens_split(&tokens, copy) == 0 &&
		snapshot_parse(&fixture->snapshot, &tokens) == 0);
	fixture->pictures++;
}

const char *fixture_text(struct daemon_fixture *fixture)
{
	static char text[SNAPSHOT_ROWS_MAX * SNAPSHOT_ROW_BYTES];
	char *at = text;

	if (fixture->watcher.fd <= 0) {
		fixture_connect(fixture, &fixture->watcher);
		stream_send(&fixture->watcher, "display_watch");
		stream_expect(&fixture->watcher, "success");
	}
	stream_send(&fixture->watcher, "noop");
	for (;;) {
		const char *line = stream_line(&fixture->watcher);

		require(line);
		if (strcmp(line, "noop complete") == 0)
			break;
		take_picture(fixture, line);
	}
	for (int row = 0; row < fixture->snapshot.rows; row++) {
		if (row > 0)
			*at++ = '\n';
		snapshot_row_text(&fixture->snapshot, row, at);
		at += strlen(at);
	}
	return text;
}

void fixture_await_text(struct daemon_fixture *fixture, const char *part)
{
	for (int moments = 0; !strstr(fixture_text(fixture), part); fixture_step(fixture, 100))
		await_moment(&moments, fixture_text(fixture));
}

void client_do(struct stream *client, const char *format, ...)
{
	char lines[16000];
	va_list args;

	va_start(args, format);
	vsnprintf(lines, sizeof(lines), format, args);
	va_end(args);
	stream_send(client, "%s\nnoop", lines);
	for (;;) {
		const char *line = stream_line(client);

		if (!line || strncmp(line, "huh?", 4) == 0)
			stop_test("\"%s\" in reply to:\n%s", line ? line : "the end", lines);
		if (strcmp(line, "noop complete") == 0)
			return;
	}
}

void client_expect_events(struct stream *client, const char *lines)
{
	stream_send(client, "noop");
	stream_expect(client, lines);
	stream_expect(client, "noop complete");
}

void client_leave(struct stream *client)
{
	shutdown(client->fd, SHUT_WR);
	stream_rest(client);
	stream_close(client);
}

/* Drops the blanks at the end of each row, and empty rows at the end. */
static void trim_rows(char *out, size_t size, const char *rows)
{
	size_t used = 0;

	require(strlen(rows) < size);
	for (; *rows; rows++) {
		while (*rows == '\n' && used > 0 && out[used - 1] == ' ')
			used--;
		out[used++] = *rows;
	}
	while (used > 0 && (out[used - 1] == ' ' || out[used - 1] == '\n'))
		used--;
	out[used] = '\0';
}

void assert_rows(const char *actual, const char *expected)
{
	char a[2048], b[2048];

	trim_rows(a, sizeof(a), actual);
	trim_rows(b, sizeof(b), expected);
	if (strcmp(a, b) != 0) {
		fprintf(stderr, "expected:\n%s\nbut the rows are:\n%s\n", b, a);
		stop_test("the rows differ");
	}
}

const char *message_of(const char *rows)
{
	static char message[2048];
	size_t used = 0;

	trim_rows(message, sizeof(message), rows);
	for (const char *at = message; *at; at++) {
		if ((used > 0 && message[used - 1] != '\n') || (*at != ' ' && *at != '\n'))
			message[used++] = *at;
	}
	message[used] = '\0';
	return message;
}

void assert_message(const char *actual, const char *expected)
{
	assert_rows(message_of(actual), expected);
}

const char *fixture_run(struct daemon_fixture *fixture, int status, const char *const *argv)
{
	const char *output;

	if (process_run(argv, &output) != status)
		stop_test("the status is not %d after:\n%s", status, output);
	fixture_step(fixture, SETTLE_MS);
	return output;
}
