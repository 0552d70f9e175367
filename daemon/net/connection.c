#include "daemon/net/connection.h"

#include <errno.h>
#include <event2/buffer.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "common/timer.h"
#include "common/util.h"
#include "daemon/net/http_guard.h"
#include "protocol/token.h"

/* In one turn of the loop, each client gets one read and this much time for its lines. */
#define READ_BYTES 32768
#define TURN_NS MILLISECOND

/* For BUSY_NS after any client has used up its turn, a small read gets a short turn and a large
 * read gets none. The rest is run from a timer, so that the turns of many floods do not add up. */
#define BUSY_NS (10 * MILLISECOND)
#define SHORT_TURN_NS (30 * MICROSECOND)
#define SMALL_READ_BYTES 1024

static int64_t busy_until_ns;
static uint64_t batches;
static size_t open_count;

#define LINGER_NS (5 * SECOND)

/* This much is always read or buffered, however short memory is. */
#define MIN_BUFFER_BYTES 1024
/* Under a rate limit we read ahead by up to this much, to see whether the input has ended. */
#define PENDING_MAX_BYTES (1 << 20)
#define FINISHING_NS (4 * SECOND)
/* Lines that can wait do so once this much output is unwritten. */
#define LITTLE_OUTPUT_BYTES (16 << 10)

struct connection {
	int fd;
	struct event readable, writable;
	struct timer linger, resume, deliver;
	struct quota quota;
	char *pending; /* input that has been read but not yet handled */
	size_t pending_start, pending_end;
	size_t output_peak;   /* the largest size since the output was last empty */
	int64_t unlimited_ns; /* when the rate limit ends, or NEVER */
	int64_t overrun_ns;   /* the deadline for emptying a full read-ahead, or NEVER */
	int rate;
	int64_t line_ns; /* what a line costs under the rate limit, or 0 */
	int64_t paid_ns; /* The rate limit allows the lines so far by this time. */
	struct http_guard http_guard;
	struct evbuffer *partial; /* the start of a line whose end has not come */
	struct evbuffer *output;
	const struct connection_handler *handler;
	void *context;
	bool in_batch, read_was_full, skipping, blocked;
	bool write_failed; /* The peer takes no output, but its commands still run. */
	bool ended, at_eof, broken;
};

/* An evbuffer may take twice what it holds, and gives memory back only once it is empty. */
static void charge(struct connection *connection)
{
	size_t output = evbuffer_get_length(connection->output);

	if (output == 0 || output > connection->output_peak)
		connection->output_peak = output;
	quota_force(&connection->quota, connection->quota.bytes,
		    connection->pending_end + 2 * (connection->output_peak +
						   evbuffer_get_length(connection->partial)));
}

static bool can_buffer(struct connection *connection, const struct evbuffer *buffer, size_t more)
{
	if (evbuffer_get_length(buffer) + more <= MIN_BUFFER_BYTES)
		return true;
	charge(connection);
	return quota_admits(&connection->quota, 2 * more);
}

static void write_output(struct connection *connection)
{
	struct evbuffer *output = connection->output;

	/* Contiguous output goes in one write, so a line is split only when the socket is full. */
	if (!connection->blocked)
		evbuffer_pullup(output, -1);
	while (evbuffer_get_length(output) > 0 && !connection->write_failed) {
		if (evbuffer_write(output, connection->fd) >= 0 || errno == EINTR)
			continue;
		if (errno == EAGAIN)
			break;
		connection->write_failed = true;
	}
	if (connection->write_failed)
		evbuffer_drain(output, evbuffer_get_length(output));
	connection->blocked = evbuffer_get_length(output) > 0;
	if (connection->blocked)
		event_add(&connection->writable, NULL);
	charge(connection);
}

bool connection_buffer(struct connection *connection, const char *line)
{
	size_t length = strlen(line);
	bool fits = can_buffer(connection, connection->output, length);
	struct evbuffer_iovec space;

	if (!fits && !connection->blocked)
		write_output(connection);
	if ((!fits && connection->blocked) ||
	    evbuffer_get_length(connection->output) + length >= BACKLOG_MAX_BYTES ||
	    evbuffer_reserve_space(connection->output, (ev_ssize_t)length + 1, &space, 1) < 1)
		return false;
	*(char *)mempcpy(space.iov_base, line, length) = '\n';
	space.iov_len = length + 1;
	evbuffer_commit_space(connection->output, &space, 1);
	return true;
}

bool connection_send(struct connection *connection, const char *line)
{
	bool taken = connection_buffer(connection, line);

	if (!connection->in_batch && !connection->blocked)
		write_output(connection);
	return taken;
}

void connection_send_later(struct connection *connection, const char *line)
{
	if (line)
		connection_buffer(connection, line);
	timer_hasten(&connection->deliver, 0);
}

bool connection_try_send_later(struct connection *connection, const char *line)
{
	size_t waiting = evbuffer_get_length(connection->output);

	if (connection->blocked)
		return false;

	bool fits = waiting == 0 || (waiting < LITTLE_OUTPUT_BYTES &&
				     can_buffer(connection, connection->output, strlen(line)));
	connection_send_later(connection, fits ? line : NULL);
	return fits;
}

void connection_end(struct connection *connection)
{
	if (connection->ended)
		return;
	connection->ended = true;
	timer_set(&connection->linger, clock_now_ns() + LINGER_NS);
	connection->handler->ended(connection->context);
	if (!connection->in_batch && !connection->blocked)
		shutdown(connection->fd, SHUT_WR);
}

/* Closing with input unread would reset the connection and lose the last
 * replies, so the peer is left to close first. May destroy the connection. */
static void close_if_done(struct connection *connection)
{
	if (!connection->ended || connection->blocked)
		return;
	if (connection->at_eof)
		connection->handler->closed(connection->context);
	else
		shutdown(connection->fd, SHUT_WR);
}

/* Handles one piece of a line. If the piece is the last, a NUL must follow it. */
static void take_part(struct connection *connection, char *bytes, size_t count, bool last)
{
	struct evbuffer *partial = connection->partial;
	size_t kept = evbuffer_get_length(partial);

	if (!connection->skipping &&
	    (kept + count > LINE_BYTES_MAX || (!last && !can_buffer(connection, partial, count)))) {
		connection->skipping = true;
		connection->handler->skipped(connection->context,
					     kept + count > LINE_BYTES_MAX
						     ? "Line longer than the limit of " STRING_OF(
							       LINE_BYTES_MAX) " bytes"
						     : connection->quota.error);
		evbuffer_drain(partial, kept);
	}
	if (!connection->skipping && (kept > 0 || !last)) {
		connection->skipping = evbuffer_add(partial, bytes, count + last) < 0;
		bytes = last ? (char *)evbuffer_pullup(partial, -1) : NULL;
	}
	if (!last)
		return;
	if (!connection->skipping && bytes && bytes[0])
		connection->handler->line(connection->context, bytes);
	if (connection->skipping || (bytes && kept + count > 0))
		connection->paid_ns += connection->line_ns;
	connection->skipping = false;
	if (kept > 0)
		evbuffer_drain(partial, evbuffer_get_length(partial));
}

/* Returns when the next line may run. A peer that has gone must not hold a display for minutes. */
static int64_t next_line_ns(const struct connection *connection)
{
	return connection->write_failed
		       ? 0
		       : min64(connection->paid_ns + connection->line_ns, connection->unlimited_ns);
}

/* Returns the bytes consumed. LF, CR and NUL each end a line. bytes needs room for one more. */
static size_t take_input(struct connection *connection, char *bytes, size_t count)
{
	int64_t now_ns = clock_now_ns(),
		turn_end_ns =
			now_ns +
			(!connection->pending && now_ns < busy_until_ns ? SHORT_TURN_NS : TURN_NS);
	size_t taken = 0;

	/* The rate limit allows a burst of one second's lines. */
	connection->paid_ns = max64(connection->paid_ns, now_ns - SECOND);
	bytes[count] = '\0';
	while (taken < count && !connection->ended) {
		if (now_ns > turn_end_ns)
			busy_until_ns = now_ns + BUSY_NS;
		if (now_ns > turn_end_ns || next_line_ns(connection) > now_ns)
			return taken;

		size_t length = strcspn(bytes + taken, "\r\n");
		bool last = taken + length < count;

		bytes[taken + length] = '\0';
		take_part(connection, bytes + taken, length, last);
		taken += length + last;
		now_ns = clock_now_ns();
	}
	return count;
}

static void defer_input(struct connection *connection, const char *bytes, size_t count)
{
	size_t waiting = connection->pending_end - connection->pending_start;
	char *pending = malloc(waiting + count + 1);

	if (!pending) {
		connection_end(connection);
		return;
	}
	if (connection->pending)
		memcpy(pending, connection->pending + connection->pending_start, waiting);
	memcpy(pending + waiting, bytes, count);
	free(connection->pending);
	connection->pending = pending;
	connection->pending_start = 0;
	connection->pending_end = waiting + count;
}

static bool has_room_ahead(struct connection *connection)
{
	return connection->pending_end - connection->pending_start < PENDING_MAX_BYTES &&
	       quota_admits(&connection->quota, READ_BYTES);
}

/* A full read-ahead hides whether the peer has finished, so it gets a deadline to empty. */
static void watch_for_overrun(struct connection *connection)
{
	if (!connection->pending || !connection->line_ns)
		connection->overrun_ns = NEVER;
	else if (connection->overrun_ns == NEVER && !connection->at_eof &&
		 !has_room_ahead(connection))
		connection->overrun_ns = clock_now_ns() + FINISHING_NS;
}

static void end_if_overrun(struct connection *connection)
{
	char reason[128];

	if (connection->ended || connection->write_failed || !connection->line_ns ||
	    clock_now_ns() < connection->overrun_ns)
		return;
	snprintf(reason, sizeof(reason),
		 "Too far behind the rate_limit of %d commands a second; the rest are dropped",
		 connection->rate);
	connection->handler->skipped(connection->context, reason);
	connection_end(connection);
}

static bool wants_input(const struct connection *connection)
{
	return !connection->at_eof &&
	       (!connection->pending || (connection->line_ns && connection->overrun_ns == NEVER));
}

static void end_batch(struct connection *connection)
{
	if (connection->at_eof && !connection->pending) {
		/* The last line needs no terminator, unless the connection broke. */
		if (!connection->ended && !connection->broken)
			take_part(connection, (char[]){ '\0' }, 0, true);
		connection_end(connection);
	}
	connection->in_batch = false;
	batches++;
	connection->handler->batch(connection->context,
				   connection->read_was_full || connection->pending ||
					   evbuffer_get_length(connection->partial) > 0);
	if (connection->blocked)
		charge(connection);
	else
		write_output(connection);
	if (connection->pending)
		timer_set(&connection->resume, next_line_ns(connection));
	watch_for_overrun(connection);
	if (wants_input(connection))
		event_add(&connection->readable, NULL);
	else
		event_del(&connection->readable);
	close_if_done(connection);
}

static void on_resume(void *context)
{
	struct connection *connection = context;

	connection->in_batch = true;
	end_if_overrun(connection);
	connection->pending_start +=
		take_input(connection, connection->pending + connection->pending_start,
			   connection->pending_end - connection->pending_start);
	if (connection->pending_start == connection->pending_end) {
		free(connection->pending);
		connection->pending = NULL;
		connection->pending_start = connection->pending_end = 0;
	}
	end_batch(connection);
}

static void on_readable(evutil_socket_t fd, short what, void *context)
{
	struct connection *connection = context;
	size_t size = quota_admits(&connection->quota, READ_BYTES) ? READ_BYTES : MIN_BUFFER_BYTES,
	       taken = 0;
	char bytes[READ_BYTES + 1];
	ssize_t count = recv(fd, bytes, size, 0);

	(void)what;
	if (count < 0 && (errno == EAGAIN || errno == EINTR))
		return;

	connection->in_batch = true;
	connection->read_was_full = count == (ssize_t)size;
	if (count > 0) {
		if (http_guard_trips(&connection->http_guard, bytes, (size_t)count))
			connection_end(connection);
		if (!connection->pending &&
		    (count <= SMALL_READ_BYTES || clock_now_ns() >= busy_until_ns))
			taken = take_input(connection, bytes, (size_t)count);
		if (taken < (size_t)count)
			defer_input(connection, bytes + taken, (size_t)count - taken);
	} else {
		connection->at_eof = true;
		connection->broken = count < 0;
		connection->unlimited_ns = count < 0 ? 0 : clock_now_ns() + FINISHING_NS;
	}
	end_batch(connection);
}

static void on_deliver(void *context)
{
	struct connection *connection = context;

	write_output(connection);
	if (!connection->blocked)
		connection->handler->drained(connection->context);
	close_if_done(connection);
}

static void on_writable(evutil_socket_t fd, short what, void *context)
{
	(void)fd;
	(void)what;
	connection_send_later(context, NULL);
}

struct connection *connection_create(struct event_base *base, int fd, struct quota quota,
				     const struct connection_handler *handler, void *context)
{
	struct connection *connection = calloc(1, sizeof(*connection));

	if (!connection) {
		close(fd);
		return NULL;
	}
	open_count++;
	connection->fd = fd;
	connection->handler = handler;
	connection->context = context;
	connection->quota = quota;
	connection->paid_ns = -SECOND;
	connection->unlimited_ns = connection->overrun_ns = NEVER;
	connection->partial = evbuffer_new();
	connection->output = evbuffer_new();
	event_assign(&connection->readable, base, fd, EV_READ | EV_PERSIST, on_readable,
		     connection);
	event_assign(&connection->writable, base, fd, EV_WRITE, on_writable, connection);
	timer_init(&connection->linger, base, handler->closed, context);
	timer_init(&connection->resume, base, on_resume, connection);
	timer_init(&connection->deliver, base, on_deliver, connection);
	if (!connection->partial || !connection->output ||
	    event_add(&connection->readable, NULL) < 0) {
		connection_destroy(connection);
		return NULL;
	}
	return connection;
}

void connection_destroy(struct connection *connection)
{
	if (!connection)
		return;
	timer_close(&connection->linger);
	timer_close(&connection->resume);
	timer_close(&connection->deliver);
	free(connection->pending);
	quota_force(&connection->quota, connection->quota.bytes, 0);
	event_del(&connection->readable);
	event_del(&connection->writable);
	if (connection->partial)
		evbuffer_free(connection->partial);
	if (connection->output)
		evbuffer_free(connection->output);
	close(connection->fd);
	free(connection);
	open_count--;
}

void connection_set_rate(struct connection *connection, int lines_a_second)
{
	connection->rate = lines_a_second;
	connection->line_ns = lines_a_second ? SECOND / lines_a_second : 0;
}

bool connection_is_blocked(const struct connection *connection)
{
	return connection->blocked;
}

uint64_t connections_batches(void)
{
	return batches;
}

size_t connections_count(void)
{
	return open_count;
}
