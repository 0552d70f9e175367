#include "tests/support/daemon_fixture.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/lcdproc.h"

int rig_setup(void **state)
{
	struct rig *rig = calloc(1, sizeof(*rig));

	require(rig);
	*state = rig;
	rig->world_fd = memfd_create("world", 0);
	require(ftruncate(rig->world_fd, sizeof(*rig->world)) == 0);
	rig->world = mmap(NULL, sizeof(*rig->world), PROT_READ | PROT_WRITE, MAP_SHARED,
			  rig->world_fd, 0);
	require(rig->world != MAP_FAILED);
	bench_clear(rig->world);
	snprintf(rig->control, sizeof(rig->control), "/tmp/lcdmux-test-%d", (int)getpid());
	return 0;
}

int rig_teardown(void **state)
{
	struct rig *rig = *state;

	if (rig->daemon.pid)
		rig_stop(rig);
	bench_assert_no_violation(rig->world);
	munmap(rig->world, sizeof(*rig->world));
	close(rig->world_fd);
	free(rig);
	return 0;
}

void rig_spawn(struct rig *rig, const char *const *argv)
{
	char world[32], step[32];
	int ends[2];

	require(socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0);
	fcntl(ends[0], F_SETFD, FD_CLOEXEC);
	if (rig->step_fd)
		close(rig->step_fd);
	rig->step_fd = ends[0];
	snprintf(world, sizeof(world), FAKE_WORLD_VARIABLE "=%d", rig->world_fd);
	snprintf(step, sizeof(step), FAKE_STEP_VARIABLE "=%d", ends[1]);

	const char *preload = "LD_PRELOAD=" TEST_FAKE_LIBRARY;
	process_start(
		&rig->daemon, argv,
		ARGS(preload, "TZ=UTC", "ASAN_OPTIONS=verify_asan_link_order=0", world, step));
	close(ends[1]);
}

int rig_read_port(struct rig *rig)
{
	return (int)strtol(strrchr(stream_skip_to(&rig->daemon.output, "listening on "), ':') + 1,
			   NULL, 10);
}

void rig_launch(struct rig *rig, const char *config)
{
	const char *daemon = PROGRAM("lcdmuxd");

	rig_spawn(rig, ARGS(daemon, "-c", scratch_file(config, strlen(config))));
	rig->port = rig_read_port(rig);
	snprintf(rig->server, sizeof(rig->server), "127.0.0.1:%d", rig->port);
	rig_connect(rig, &rig->client);
}

void rig_start(struct rig *rig, const char *display_keys)
{
	char config[2048];

	snprintf(config, sizeof(config), "[server]\nlisten = 127.0.0.1:0\n[display front]\n%s",
		 display_keys);
	rig_launch(rig, config);
	rig_step(rig, SETTLE_MS);
}

void rig_start_with_control(struct rig *rig, const char *more, const char *display_keys)
{
	char config[2048];

	snprintf(config, sizeof(config),
		 "[server]\nlisten = 127.0.0.1:0\ncontrol = %s\n%s[display front]\n%s",
		 rig->control, more, display_keys);
	rig_launch(rig, config);
	rig_step(rig, SETTLE_MS);
}

void rig_press(struct rig *rig, const char *keys)
{
	if (rig->keyboard.fd <= 0) {
		struct sockaddr_un address = { .sun_family = AF_UNIX };

		snprintf(address.sun_path, sizeof(address.sun_path), "%s", rig->control);
		stream_open(&rig->keyboard, socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
		require(connect(rig->keyboard.fd, (struct sockaddr *)&address, sizeof(address)) ==
			0);
		client_do(&rig->keyboard, "hello");
	}
	for (size_t length; (length = strcspn(keys, " ")); keys += length + (keys[length] == ' '))
		client_do(&rig->keyboard, "key_press %.*s", (int)length, keys);
	rig_step(rig, 50);
}

void rig_pause(struct rig *rig)
{
	kill(rig->daemon.pid, SIGSTOP);
	require(waitpid(rig->daemon.pid, NULL, WUNTRACED) == rig->daemon.pid);
}

void rig_resume(struct rig *rig)
{
	kill(rig->daemon.pid, SIGCONT);
}

void rig_stop(struct rig *rig)
{
	const char *log;
	int status = process_end(&rig->daemon, SIGTERM, &log);

	stream_close(&rig->client);
	stream_close(&rig->watcher);
	stream_close(&rig->keyboard);
	if (status != 0)
		stop_test("the daemon ended with status %d:\n%s", status, log);
}

void rig_step(struct rig *rig, int64_t ms)
{
	struct pollfd waiting = { .fd = rig->step_fd, .events = POLLIN };
	int64_t step_ns = ms * MILLISECOND;
	char done;

	require(send(rig->step_fd, &step_ns, sizeof(step_ns), MSG_NOSIGNAL) == sizeof(step_ns));
	require(poll(&waiting, 1, PATIENCE_MS) == 1);
	require(recv(rig->step_fd, &done, 1, 0) == 1);
}

void rig_connect(struct rig *rig, struct stream *client)
{
	require(stream_connect(client, "127.0.0.1", rig->port));
	stream_send(client, "hello");
	stream_skip_to(client, "connect LCDproc");
}

static void take_picture(struct rig *rig, const char *line)
{
	char copy[LINE_BYTES_MAX + 1];
	struct tokens tokens;

	snprintf(copy, sizeof(copy), "%s", line);
	require(tokens_split(&tokens, copy) == 0 && glass_parse(&rig->glass, &tokens) == 0);
	rig->pictures++;
}

const char *rig_text(struct rig *rig)
{
	static char text[GLASS_ROWS_MAX * GLASS_ROW_BYTES];
	char *at = text;

	if (rig->watcher.fd <= 0) {
		rig_connect(rig, &rig->watcher);
		stream_send(&rig->watcher, "display_watch");
		stream_expect(&rig->watcher, "success");
	}
	stream_send(&rig->watcher, "noop");
	for (;;) {
		const char *line = stream_line(&rig->watcher);

		require(line);
		if (strcmp(line, "noop complete") == 0)
			break;
		take_picture(rig, line);
	}
	for (int row = 0; row < rig->glass.rows; row++) {
		if (row > 0)
			*at++ = '\n';
		glass_row_text(&rig->glass, row, at);
		at += strlen(at);
	}
	return text;
}

void rig_await_text(struct rig *rig, const char *part)
{
	for (int moments = 0; !strstr(rig_text(rig), part); rig_step(rig, 100))
		await_moment(&moments, rig_text(rig));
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
	if (strcmp(a, b) != 0)
		stop_test("expected:\n%s\nbut the rows are:\n%s\n", b, a);
}
