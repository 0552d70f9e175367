#include "tests/support/bridge_fixture.h"

#include <poll.h>
#include <unistd.h>

#define STEP_MS 50

struct daemon_fixture *bridge;
static int reservation;

int bridge_setup(void **state)
{
	fixture_setup(state);
	fixture_setup((void **)&bridge);

	struct daemon_fixture *fixture = *state;
	reservation = stream_reserve_port(&fixture->port);
	snprintf(fixture->server, sizeof(fixture->server), "127.0.0.1:%d", fixture->port);
	return 0;
}

int bridge_teardown(void **state)
{
	fixture_teardown((void **)&bridge);
	close(reservation);
	return fixture_teardown(state);
}

void bridge_start_daemon(struct daemon_fixture *fixture, const char *more, const char *display_keys)
{
	char config[2048];

	snprintf(
		config, sizeof(config),
		"[server]\nlisten = %s\ncontrol = %s\nserver_screen = blank\n%s[display front]\n%s",
		fixture->server, fixture->control, more, display_keys);
	fixture_launch(fixture, config);
	bridge->world->peer = fixture->daemon.pid;
	fixture_step(fixture, SETTLE_MS);
}

void bridge_pass(struct daemon_fixture *fixture, int64_t ms)
{
	if (bridge->daemon.pid)
		fixture_step(bridge, ms);
	if (fixture->daemon.pid)
		fixture_step(fixture, ms);
}

void bridge_await_glass(struct daemon_fixture *fixture, const char *part)
{
	for (int moments = 0; !strstr(message_of(fixture_text(fixture)), part);
	     bridge_pass(fixture, STEP_MS))
		await_moment(&moments, fixture_text(fixture));
}

static bool has_line(const struct stream *stream)
{
	return memchr(stream->buffer + stream->start, '\n', stream->end - stream->start) ||
	       poll(&(struct pollfd){ stream->fd, POLLIN, 0 }, 1, 0) == 1;
}

const char *bridge_await_line(struct daemon_fixture *fixture, struct stream *stream,
			      const char *part)
{
	for (int moments = 0;; bridge_pass(fixture, STEP_MS)) {
		while (has_line(stream)) {
			const char *line = stream_line(stream);

			if (!line)
				stop_test("\"%s\" never came", part);
			if (strstr(line, part))
				return line;
		}
		await_moment(&moments, part);
	}
}

static bool status_has(struct daemon_fixture *fixture, const char *part)
{
	bool found = false;

	stream_send(&fixture->client, "server_status");
	for (const char *line;
	     (line = stream_line(&fixture->client)) && strcmp(line, "success") != 0;)
		found = found || strstr(line, part);
	return found;
}

void bridge_await_status(struct daemon_fixture *fixture, const char *part, bool present)
{
	for (int moments = 0; status_has(fixture, part) != present; bridge_pass(fixture, STEP_MS))
		await_moment(&moments, part);
}

const char *bridge_shell(struct daemon_fixture *fixture, const char *format, ...)
{
	struct process shell;
	const char *output;
	char script[8000];
	va_list args;

	va_start(args, format);
	vsnprintf(script, sizeof(script), format, args);
	va_end(args);
	service_script(&shell, fixture->folder, "set -e; %s", script);
	if (process_end(&shell, 0, &output) != 0)
		stop_test("%s\nhas failed:\n%s", script, output);
	return output;
}
