#include "tests/support/daemon_fixture.h"

#include <arpa/inet.h>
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
	/* Or every daemon would have the same state file. */
	unsetenv("RUNTIME_DIRECTORY");
	unsetenv("STATE_DIRECTORY");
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

void fixture_attach(struct daemon_fixture *fixture)
{
	fixture->port = fixture_read_port(fixture);
	snprintf(fixture->server, sizeof(fixture->server), "127.0.0.1:%d", fixture->port);
	fixture_connect(fixture, &fixture->client);
}

void fixture_launch(struct daemon_fixture *fixture, const char *config)
{
	const char *daemon = PROGRAM("lcdmuxd");

	fixture_spawn(fixture, ARGS(daemon, "-c", scratch_file(config, strlen(config))));
	fixture_attach(fixture);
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
	if (fixture->keyboard.fd <= 0)
		connect_control(fixture, &fixture->keyboard);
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

void dial_from(const struct daemon_fixture *fixture, struct stream *client, const char *source)
{
	struct sockaddr_in address = { .sin_family = AF_INET,
				       .sin_addr.s_addr = inet_addr(source) };

	stream_open(client, socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0));
	require(bind(client->fd, (struct sockaddr *)&address, sizeof(address)) == 0);
	address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
	address.sin_port = htons((uint16_t)fixture->port);
	require(connect(client->fd, (struct sockaddr *)&address, sizeof(address)) == 0);
}

void connect_from(const struct daemon_fixture *fixture, struct stream *client, const char *source)
{
	dial_from(fixture, client, source);
	assert_contains(client_ask(client, "hello"), "connect LCDproc");
}

void connect_control(const struct daemon_fixture *fixture, struct stream *client)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };

	snprintf(address.sun_path, sizeof(address.sun_path), "%s", fixture->control);
	stream_open(client, socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
	require(connect(client->fd, (struct sockaddr *)&address, sizeof(address)) == 0);
	assert_contains(client_ask(client, "hello"), "connect LCDproc");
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

void fixture_assert_glass(struct daemon_fixture *fixture, const struct fake_module *module)
{
	fixture_text(fixture);
	for (int y = 0; y < fixture->snapshot.height; y++) {
		for (int x = 0; x < fixture->snapshot.width; x++)
			require(fake_module_dot(module, x, y) ==
				bitmap_dot(&fixture->snapshot.dots, x, y));
	}
}

void fixture_await_text(struct daemon_fixture *fixture, const char *part)
{
	for (int moments = 0; !strstr(fixture_text(fixture), part); fixture_step(fixture, 100))
		await_moment(&moments, fixture_text(fixture));
}

const char *fixture_run(struct daemon_fixture *fixture, int status, const char *const *argv)
{
	const char *output;

	if (process_run(argv, &output) != status)
		stop_test("the status is not %d after:\n%s", status, output);
	fixture_step(fixture, SETTLE_MS);
	return output;
}

void fixture_start_shell(struct process *shell, const struct daemon_fixture *fixture,
			 const char *script)
{
	const char *path = "PATH=" TEST_BIN_DIR ":/usr/bin:/bin";
	char server[64];

	snprintf(server, sizeof(server), "LCDMUX_SERVER=%s", fixture->server);
	process_start(shell, ARGS("/bin/bash", "-c", script, fixture->control), ARGS(path, server));
}

const char *fixture_shell(struct daemon_fixture *fixture, int status, const char *script)
{
	struct process shell;
	const char *output;

	fixture_start_shell(&shell, fixture, script);

	int ended = process_end(&shell, 0, &output);
	if (ended != status)
		stop_test("%s\nended with %d, not %d:\n%s", script, ended, status, output);
	fixture_step(fixture, SETTLE_MS);
	return output;
}
