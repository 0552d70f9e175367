#include "tests/support/reloading.h"

#include <arpa/inet.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/un.h>
#include <unistd.h>

static int config_fd;

static void write_config(const struct daemon_fixture *fixture, const char *text)
{
	config_fd = config_fd ? config_fd : memfd_create("config", 0);
	require(ftruncate(config_fd, 0) == 0 && lseek(config_fd, 0, SEEK_SET) == 0);
	for (const char *mark; (mark = strstr(text, "%s")); text = mark + 2)
		dprintf(config_fd, "%.*s%s", (int)(mark - text), text, fixture->control);
	dprintf(config_fd, "%s", text);
}

void reloading_start(struct daemon_fixture *fixture, const char *text)
{
	const char *daemon = PROGRAM("lcdmuxd");
	char path[32];

	write_config(fixture, text);
	snprintf(path, sizeof(path), "/proc/self/fd/%d", config_fd);
	fixture_spawn(fixture, ARGS(daemon, "-c", path));
	fixture->port = fixture_read_port(fixture);
	snprintf(fixture->server, sizeof(fixture->server), "127.0.0.1:%d", fixture->port);
	fixture_connect(fixture, &fixture->client);
	fixture_step(fixture, SETTLE_MS);
}

const char *reloading_load(struct daemon_fixture *fixture, const char *text)
{
	static char log[8192];
	const char *line;

	write_config(fixture, text);
	kill(fixture->daemon.pid, SIGHUP);
	log[0] = '\0';
	do {
		line = stream_line(&fixture->daemon.output);
		if (!line)
			stop_test("the daemon has ended after:\n%s", log);
		snprintf(log + strlen(log), sizeof(log) - strlen(log), "%s\n", line);
	} while (!strstr(line, "reloaded") && !strstr(line, "is unchanged"));
	fixture_step(fixture, 500);
	return log;
}

static void greet(struct stream *client, const void *address, socklen_t size)
{
	require(connect(client->fd, address, size) == 0);
	assert_contains(client_ask(client, "hello"), "connect LCDproc");
}

void connect_from(const struct daemon_fixture *fixture, struct stream *client, const char *source)
{
	struct sockaddr_in address = { .sin_family = AF_INET,
				       .sin_addr.s_addr = inet_addr(source) };

	stream_open(client, socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0));
	require(bind(client->fd, (struct sockaddr *)&address, sizeof(address)) == 0);
	address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
	address.sin_port = htons((uint16_t)fixture->port);
	greet(client, &address, sizeof(address));
}

void connect_control(const struct daemon_fixture *fixture, struct stream *client)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };

	snprintf(address.sun_path, sizeof(address.sun_path), "%s", fixture->control);
	stream_open(client, socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
	greet(client, &address, sizeof(address));
}

const char *client_ask(struct stream *client, const char *format, ...)
{
	char line[16000];
	const char *reply;
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	stream_send(client, "%s", line);
	do {
		reply = stream_line(client);
		require(reply);
	} while (starts_with(reply, "listen ") || starts_with(reply, "ignore ") ||
		 starts_with(reply, "menuevent "));
	return reply;
}

const char *look_at(struct stream *client, const char *display)
{
	static char line[LINE_BYTES_MAX + 1];
	struct tokens tokens;

	snprintf(line, sizeof(line), "%s", client_ask(client, "display_look {%s}", display));
	if (!starts_with(line, "glass ") || tokens_split(&tokens, line) < 0)
		stop_test("no picture: %s", line);
	return tokens_field(&tokens, "text");
}
