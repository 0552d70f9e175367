#include "tests/support/client.h"

#include <sys/socket.h>

#include "protocol/token.h"
#include "tests/support/test.h"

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
