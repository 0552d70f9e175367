#include "clients/connection/connection.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/socket.h>
#include <unistd.h>

#include "clients/connection/connector.h"
#include "clients/connection/replies.h"
#include "common/alloc.h"
#include "common/log.h"
#include "common/text.h"

#define BACKOFF_FIRST_NS (250 * MILLISECOND)
#define BACKOFF_LONGEST_NS (4 * SECOND)

enum state {
	DISCONNECTED,
	CONNECTING,
	CONNECTED,
};

struct daemon_connection {
	struct daemon_options options;
	struct event_base *base, *own_base;
	char name[HOST_BYTES_MAX + 16]; /* the server, for messages */
	struct server_info server;
	struct display_info announced; /* the display as the owner last heard of it */

	enum state state;
	bool reconnecting, closing;
	bool stalled;
	int64_t backoff_ns;
	int64_t attempted_ns; /* when the last attempt began */
	int err;
	char error[DAEMON_ERROR_BYTES], logged[DAEMON_ERROR_BYTES];

	struct connector *connector;
	int fd;
	struct event *readable, *writable;
	struct timer timer; /* for the timeout, and while disconnected for the next attempt */
	struct timer work;  /* It sends what was committed, and calls back what has finished. */

	struct batch_queue batches;
	bool awaiting_reply, backlogged;
	char input[SNAPSHOT_LINE_BYTES];
	size_t input_start, input_end;
};

static void notify(const struct daemon_connection *connection, const struct daemon_event *event)
{
	if (connection->options.event)
		connection->options.event(connection->options.context, event);
}

static void report_refusal(const struct daemon_connection *connection, const struct batch *batch)
{
	if (batch->err < 0 && connection->state == CONNECTED && connection->options.refused)
		connection->options.refused(connection->options.context, batch->error);
}

static void finish_batches(struct daemon_connection *connection)
{
	for (struct batch batch; batch_take_finished(&connection->batches, &batch);) {
		if (batch.callback)
			batch.callback(batch.context, batch.err, batch.error);
		else
			report_refusal(connection, &batch);
	}
}

static void close_socket(struct daemon_connection *connection)
{
	connector_destroy(connection->connector);
	if (connection->readable)
		event_free(connection->readable);
	if (connection->writable)
		event_free(connection->writable);
	if (connection->fd >= 0)
		close(connection->fd);
	connection->connector = NULL;
	connection->readable = connection->writable = NULL;
	connection->fd = -1;
	connection->state = DISCONNECTED;
	connection->awaiting_reply = connection->backlogged = false;
	connection->input_start = connection->input_end = 0;
}

/* Ends the connection or the attempt, and fails every batch with this error. -ETIMEDOUT marks the
 * daemon as stalled, and is reported as -ENOTCONN. */
PRINTF_LIKE(3, 4)
static void drop(struct daemon_connection *connection, int err, const char *format, ...)
{
	const struct daemon_options *options = &connection->options;
	bool was_connected = connection->state == CONNECTED;
	va_list args;

	va_start(args, format);
	vsnprintf(connection->error, sizeof(connection->error), format, args);
	va_end(args);
	connection->stalled = err == -ETIMEDOUT;
	if (connection->stalled)
		err = -ENOTCONN;
	connection->err = err;
	close_socket(connection);
	batch_fail_all(&connection->batches, err, connection->error);
	if (options->logs_outages && connection->reconnecting &&
	    strcmp(connection->logged, connection->error) != 0)
		log_info("%s (trying again)",
			 text_copy(connection->logged, sizeof(connection->logged),
				   connection->error));

	connection->backoff_ns =
		connection->stalled
			? 0
			: clamp64(2 * connection->backoff_ns, BACKOFF_FIRST_NS, BACKOFF_LONGEST_NS);
	timer_set(&connection->timer,
		  connection->reconnecting ? clock_now_ns() + connection->backoff_ns : NEVER);
	timer_defer(&connection->work);
	if (options->disconnected && !connection->closing)
		options->disconnected(options->context, err, was_connected);
}

/* Only a daemon with cards is known to take commands in bulk. Any other server gets one line, and
 * the next after its reply. */
static void send_output(struct daemon_connection *connection)
{
	size_t length = evbuffer_get_length(connection->batches.output);
	const char *bytes = (const char *)evbuffer_pullup(connection->batches.output, -1);
	bool in_bulk = connection->server.display.cards, was_backlogged = connection->backlogged;

	if (length > 0 && bytes && (in_bulk || !connection->awaiting_reply)) {
		if (!in_bulk)
			length = (size_t)((const char *)memchr(bytes, '\n', length) - bytes) + 1;

		ssize_t sent = send(connection->fd, bytes, length, MSG_NOSIGNAL);
		if (sent < 0 && errno != EAGAIN && errno != EINTR) {
			drop(connection, -ENOTCONN, "lost the connection to %s", connection->name);
			return;
		}
		evbuffer_drain(connection->batches.output, (size_t)max64(sent, 0));
		connection->awaiting_reply = sent == (ssize_t)length;
		if (!connection->awaiting_reply)
			event_add(connection->writable, NULL);
	}
	connection->backlogged = evbuffer_get_length(connection->batches.output) > 0;
	if (connection->backlogged || batch_first_unanswered(&connection->batches))
		timer_hasten(&connection->timer, clock_now_ns() + DAEMON_TIMEOUT_NS);
	if (was_backlogged && !connection->backlogged && connection->state == CONNECTED)
		notify(connection, &(struct daemon_event){ .kind = DAEMON_DRAINED });
}

static void on_display_read(void *context, int err, const char *error)
{
	struct daemon_connection *connection = context;
	const struct display_info was = connection->announced, *now = &connection->server.display;

	(void)error;
	if (err < 0)
		return;

	/* The daemon moves the clients of a removed display to another one. */
	bool moved = strcasecmp(was.name, now->name) != 0;
	connection->announced = *now;
	if (moved && connection->options.needs_display)
		drop(connection, -ENODEV, "the daemon has removed the display %s", was.name);
	else if (moved || was.dashboards != now->dashboards ||
		 was.pixel_width != now->pixel_width || was.pixel_height != now->pixel_height ||
		 was.largest_pixel_width != now->largest_pixel_width)
		notify(connection, &(struct daemon_event){ DAEMON_DISPLAY_CHANGED, .id = -1 });
}

/* The watch comes first, so that no reload can slip in between the two commands. */
static void follow_display(struct daemon_connection *connection)
{
	batch_add(&connection->batches, REPLY_SUCCESS, NULL, "server_watch displays");
	batch_add(&connection->batches, REPLY_OWN_DISPLAY, &connection->server, "display_get");
	daemon_commit(connection, on_display_read, connection);
}

/* The connection counts as up once the server has answered every command of daemon_connect(). */
static void on_handshake(void *context, int err, const char *error)
{
	struct daemon_connection *connection = context;

	/* A display's name that is too long to send fails the batch, and leaves the attempt open.
	 */
	if (err == -EMSGSIZE && connection->state == CONNECTING)
		drop(connection, err, "%s", error);
	if (err < 0)
		return;
	if (connection->logged[0])
		log_info("connected to the daemon at %s", connection->name);
	connection->logged[0] = '\0';
	connection->state = CONNECTED;
	connection->stalled = false;
	connection->backoff_ns = 0;
	connection->announced = connection->server.display;
	if (connection->options.follows_display && connection->server.display.colour)
		follow_display(connection);
	if (connection->options.connected)
		connection->options.connected(connection->options.context);
}

static void take_line(struct daemon_connection *connection, char *line)
{
	struct batch *batch = batch_first_unanswered(&connection->batches), unasked = { 0 };
	const struct expected_reply *reply = batch ? &batch->list[batch->answered] : NULL;
	struct daemon_event event = { .id = -1 };
	union event_content content;

	if (reply_is_event(line, reply)) {
		bool is_read = reply_read_event(line, &event, &content, &unasked, connection->name);

		if (is_read && event.kind == DAEMON_DISPLAY_CHANGED)
			follow_display(connection);
		else if (is_read)
			notify(connection, &event);
	} else if (!reply_read_refusal(line, reply, &unasked, connection->name) && reply &&
		   reply_read(line, reply, batch, connection->name,
			      connection->options.needs_lcdmuxd)) {
		batch->answered++;
		connection->awaiting_reply = false;
		if (connection->state == CONNECTING && batch->err < 0)
			drop(connection, batch->err, "%s", batch->error);
	}
	report_refusal(connection, &unasked);
	finish_batches(connection);
}

static void read_input(struct daemon_connection *connection)
{
	char *input = connection->input, *end;
	size_t held = connection->input_end - connection->input_start;

	memmove(input, input + connection->input_start, held);

	ssize_t count = recv(connection->fd, input + held, sizeof(connection->input) - held, 0);
	connection->input_start = 0;
	connection->input_end = held + (size_t)max64(count, 0);
	if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR))
		drop(connection, -ENOTCONN, "lost the connection to %s", connection->name);
	/* A handler that disconnects empties the input. */
	while ((end = memchr(input + connection->input_start, '\n',
			     connection->input_end - connection->input_start))) {
		char *line = input + connection->input_start;

		*end = '\0';
		connection->input_start = (size_t)(end - input) + 1;
		take_line(connection, line);
	}
	if (connection->input_end - connection->input_start == sizeof(connection->input))
		drop(connection, -EMSGSIZE, "%s sent a line that is too long", connection->name);
}

static void on_socket(evutil_socket_t fd, short what, void *context)
{
	struct daemon_connection *connection = context;

	(void)fd;
	if (what & EV_READ)
		read_input(connection);
	if (connection->fd < 0)
		return;
	timer_set(&connection->timer, NEVER);
	send_output(connection);
}

static void on_connect(void *context, int fd, const char *error)
{
	struct daemon_connection *connection = context;

	if (fd < 0) {
		bool timed_out = clock_has_reached(connection->attempted_ns + DAEMON_TIMEOUT_NS);

		drop(connection, timed_out ? -ETIMEDOUT : -ENOTCONN, "%s", error);
		return;
	}
	connection->fd = fd;
	connection->server.is_control_socket = connection->options.server->host[0] == '/';
	connection->server.is_remote = !connection->server.is_control_socket && peer_is_remote(fd);
	connection->readable = or_exit(
		event_new(connection->base, fd, EV_READ | EV_PERSIST, on_socket, connection));
	connection->writable =
		or_exit(event_new(connection->base, fd, EV_WRITE, on_socket, connection));
	event_add(connection->readable, NULL);
	send_output(connection);
}

static void on_work(void *context)
{
	struct daemon_connection *connection = context;

	finish_batches(connection);
	if (connection->fd >= 0)
		send_output(connection);
}

static void on_timer(void *context)
{
	struct daemon_connection *connection = context;

	if (connection->state == DISCONNECTED)
		daemon_connect(connection);
	else
		drop(connection, -ETIMEDOUT, "%s does not answer", connection->name);
}

void daemon_connect(struct daemon_connection *connection)
{
	const char *display = connection->options.display;
	struct batch_queue *batches = &connection->batches;

	if (connection->state != DISCONNECTED || connection->closing)
		return;
	connection->state = CONNECTING;
	connection->attempted_ns = clock_now_ns();
	connection->server.display.cards = false;
	timer_set(&connection->timer, NEVER);

	batch_add(batches, REPLY_GREETING, &connection->server, "hello");
	if (display) {
		char *quoted = or_exit(token_quote(display));

		/* The second greeting has the chosen display's size. */
		batch_add(batches, REPLY_SUCCESS, NULL, "client_set -display %s", quoted);
		batch_add(batches, REPLY_GREETING, &connection->server, "hello");
		free(quoted);
	}
	batch_add(batches, REPLY_OWN_DISPLAY, &connection->server, "display_get");
	if (connection->options.watches_status)
		batch_add(batches, REPLY_SUCCESS, NULL, "server_watch status");
	batch_commit(batches, false, on_handshake, connection);
	connection->connector = connector_create(connection->base, connection->options.server,
						 connection->name, on_connect, connection);
	timer_defer(&connection->work);
}

void daemon_set_reconnecting(struct daemon_connection *connection, bool on)
{
	bool starts = on && !connection->reconnecting;

	connection->reconnecting = on;
	if (starts)
		daemon_connect(connection);
}

void daemon_commit(struct daemon_connection *connection, daemon_callback *callback, void *context)
{
	struct batch *open = &connection->batches.open;
	bool waits = connection->state == CONNECTING && open->count == 0 && !connection->stalled;

	if (!callback && open->count == 0 && open->err == 0)
		return;
	if (connection->state != CONNECTED && !waits)
		batch_fail(open, connection->err, "%s", connection->error);
	batch_commit(&connection->batches, !callback && connection->server.display.cards, callback,
		     context);
	if (connection->stalled)
		batch_overtake_unanswered(&connection->batches);
	timer_defer(&connection->work);
}

void daemon_when_connected(struct daemon_connection *connection, daemon_callback *callback,
			   void *context)
{
	daemon_connect(connection);
	daemon_commit(connection, callback, context);
}

struct batch_queue *daemon_batches(struct daemon_connection *connection)
{
	return &connection->batches;
}

void daemon_cancel(struct daemon_connection *connection, const void *context)
{
	struct batch *batch;

	TAILQ_FOREACH (batch, &connection->batches.committed, entry) {
		if (batch->context == context)
			batch->callback = daemon_ignore_result;
	}
}

struct waiter {
	struct daemon_connection *connection;
	bool done;
	int err;
};

static void on_waited(void *context, int err, const char *error)
{
	struct waiter *waiter = context;

	*waiter = (struct waiter){ waiter->connection, true, err };
	if (err < 0)
		text_copy(waiter->connection->error, DAEMON_ERROR_BYTES, error);
}

int daemon_wait(struct daemon_connection *connection)
{
	struct waiter waiter = { connection, false, -ENOMEM };

	daemon_commit(connection, on_waited, &waiter);
	while (!waiter.done && event_base_loop(connection->base, EVLOOP_ONCE) == 0)
		continue;
	return waiter.err;
}

bool daemon_is_connected(const struct daemon_connection *connection)
{
	return connection->state == CONNECTED;
}

bool daemon_is_stalled(const struct daemon_connection *connection)
{
	return connection->stalled;
}

bool daemon_is_backlogged(const struct daemon_connection *connection)
{
	return connection->backlogged;
}

bool daemon_owes_reply(const struct daemon_connection *connection)
{
	return batch_first_unanswered(&connection->batches);
}

const struct server_info *daemon_server_info(const struct daemon_connection *connection)
{
	return &connection->server;
}

const char *daemon_error(const struct daemon_connection *connection)
{
	return connection->error;
}

struct daemon_connection *daemon_connection_create(struct event_base *base,
						   const struct daemon_options *options)
{
	struct daemon_connection *connection = or_exit(calloc(1, sizeof(*connection)));
	const struct endpoint *server = options->server;

	connection->options = *options;
	connection->fd = -1;
	connection->err = -ENOTCONN;
	snprintf(connection->name, sizeof(connection->name),
		 server->host[0] == '/'	     ? "%s%.0s"
		 : strchr(server->host, ':') ? "[%s]:%s"
					     : "%s:%s",
		 server->host, server->port);
	snprintf(connection->error, sizeof(connection->error), "%s does not answer",
		 connection->name);
	connection->base = base ? base : (connection->own_base = or_exit(event_base_new()));
	batch_queue_init(&connection->batches);
	timer_init(&connection->timer, connection->base, on_timer, connection);
	timer_init(&connection->work, connection->base, on_work, connection);
	return connection;
}

void daemon_connection_destroy(struct daemon_connection *connection)
{
	if (!connection)
		return;
	connection->closing = true;
	connection->reconnecting = false;
	drop(connection, -ENOTCONN, "the program is stopping");
	finish_batches(connection);
	timer_close(&connection->timer);
	timer_close(&connection->work);
	batch_queue_free(&connection->batches);
	if (connection->own_base)
		event_base_free(connection->own_base);
	free(connection);
}
