/* stream.h: lines from a socket or a pipe. Waiting too long fails the test. */
#ifndef TESTS_SUPPORT_STREAM_H
#define TESTS_SUPPORT_STREAM_H

#include <stdbool.h>
#include <stddef.h>

#include "common/util.h"

/* Only a broken test ever waits this long. */
#define PATIENCE_MS 30000

struct stream {
	int fd;
	char buffer[32768];
	size_t start, end;
};

void stream_open(struct stream *stream, int fd);
/* Connects to a numeric loopback address. Returns false if it is refused. */
bool stream_connect(struct stream *stream, const char *host, int port);
void stream_close(struct stream *stream);

/* Finds a free loopback port, and keeps it from others until the returned socket is closed.
 * A daemon that is told the port can still listen on it. */
int stream_reserve_port(int *port);

void stream_write(struct stream *stream, const void *bytes, size_t count);
/* Adds the newline. */
void stream_send(struct stream *stream, const char *format, ...) PRINTF_LIKE(2, 3);

/* The next line, valid until the next call, or NULL at the end. */
const char *stream_line(struct stream *stream);
/* Asserts that the next lines are these, which have '\n' between them. */
void stream_expect(struct stream *stream, const char *lines);
/* Skips to the line that contains part, and returns it. */
const char *stream_skip_to(struct stream *stream, const char *part);
/* Everything up to the end, in a buffer that the next call reuses. */
const char *stream_rest(struct stream *stream);

#endif
