#include "tests/support/stream.h"

#include <netdb.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "tests/support/test.h"

void stream_open(struct stream *stream, int fd)
{
	stream->fd = fd;
	stream->start = stream->end = 0;
}

bool stream_connect(struct stream *stream, const char *host, int port)
{
	const struct addrinfo hints = { .ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICHOST };
	struct addrinfo *address;
	char service[16];
	int yes = 1;

	snprintf(service, sizeof(service), "%d", port);
	require(getaddrinfo(host, service, &hints, &address) == 0);
	stream_open(stream, socket(address->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0));
	require(stream->fd >= 0);
	setsockopt(stream->fd, IPPROTO_TCP, TCP_NODELAY, &yes, sizeof(yes));

	bool connected = connect(stream->fd, address->ai_addr, address->ai_addrlen) == 0;
	freeaddrinfo(address);
	if (!connected)
		stream_close(stream);
	return connected;
}

void stream_close(struct stream *stream)
{
	if (stream->fd > 0)
		close(stream->fd);
	stream->fd = -1;
}

static void await(const struct stream *stream, short events)
{
	struct pollfd waiting = { .fd = stream->fd, .events = events };

	if (poll(&waiting, 1, PATIENCE_MS) != 1)
		stop_test("the other side has fallen silent");
}

void stream_write(struct stream *stream, const void *bytes, size_t count)
{
	for (const char *at = bytes; count > 0;) {
		await(stream, POLLOUT);

		ssize_t sent = send(stream->fd, at, count, MSG_NOSIGNAL | MSG_DONTWAIT);
		require(sent > 0);
		at += sent;
		count -= (size_t)sent;
	}
}

void stream_send(struct stream *stream, const char *format, ...)
{
	char line[16384];
	va_list args;

	va_start(args, format);
	size_t length = (size_t)vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	require(length < sizeof(line));
	line[length] = '\n';
	stream_write(stream, line, length + 1);
}

const char *stream_line(struct stream *stream)
{
	for (;;) {
		char *start = stream->buffer + stream->start;
		size_t held = stream->end - stream->start;
		char *newline = memchr(start, '\n', held);

		if (newline) {
			*newline = '\0';
			stream->start += (size_t)(newline - start) + 1;
			return start;
		}
		memmove(stream->buffer, start, held);
		await(stream, POLLIN);

		ssize_t count =
			read(stream->fd, stream->buffer + held, sizeof(stream->buffer) - held);
		stream->start = 0;
		stream->end = held + (size_t)max64(count, 0);
		if (count <= 0 && held == 0)
			return NULL;
		if (count <= 0)
			stop_test("the last line has no end: %.*s", (int)held, stream->buffer);
	}
}

void stream_expect(struct stream *stream, const char *lines)
{
	while (*lines) {
		size_t length = strcspn(lines, "\n");
		const char *line = stream_line(stream);

		if (!line || strlen(line) != length || strncmp(line, lines, length) != 0)
			stop_test("expected \"%.*s\", got \"%s\"", (int)length, lines,
				  line ? line : "the end");
		lines += length + (lines[length] == '\n');
	}
}

const char *stream_skip_to(struct stream *stream, const char *part)
{
	char last[512] = "";

	for (const char *line; (line = stream_line(stream));) {
		if (strstr(line, part))
			return line;
		snprintf(last, sizeof(last), "%s", line);
	}
	stop_test("\"%s\" never came; the last line was \"%s\"", part, last);
}

const char *stream_rest(struct stream *stream)
{
	static char text[65536];
	size_t used = 0;

	text[0] = '\0';
	for (const char *line; (line = stream_line(stream));) {
		used += (size_t)snprintf(text + used, sizeof(text) - used, "%s\n", line);
		require(used < sizeof(text));
	}
	return text;
}

int stream_reserve_port(int *port)
{
	struct sockaddr_in address = { .sin_family = AF_INET,
				       .sin_addr.s_addr = htonl(INADDR_LOOPBACK) };
	socklen_t length = sizeof(address);
	int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0), yes = 1;

	require(fd >= 0 && setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof(yes)) == 0);
	require(bind(fd, (struct sockaddr *)&address, length) == 0);
	require(getsockname(fd, (struct sockaddr *)&address, &length) == 0);
	*port = ntohs(address.sin_port);
	return fd;
}
