#include "clients/connection/connection.h"

#include <event2/buffer.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#include "clients/connection/connector.h"
#include "clients/connection/replies.h"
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

	enum state state;
	bool reconnecting, closing;
	int64_t backoff_ns;
	int err;
	char error[DAEMON_ERROR_BYTES], logged[DAEMON_ERROR_BYTES];

	struct connector *connector;
	int fd;
	struct event *readable, *writable;
	struct timer timer; /* for the timeout, and while disconnected for the next attempt */
	struct timer work;  /* It sends what was committed, and calls back what has finished. */

	struct batch open;
	TAILQ_HEAD(, batch) committed;
	struct evbuffer *open_text, *output;
	bool quiet; /* The daemon has been told to leave out its "success" lines. */
	bool awaiting_reply, backlogged;
	char input[SNAPSHOT_LINE_BYTES];
	size_t input_start, input_end;
};

void batch_fail(struct batch *batch, int err, const char *format, ...)
{
	va_list args;

	if (batch->err < 0)
		return;
	batch->err = err;
	va_start(args, format);
	vsnprintf(batch->error, sizeof(batch->error), format, args);
	va_end(args);
	text_strip_controls(batch->error);
}

void batch_out_of_memory(struct daemon_connection *connection)
{
	batch_fail(&connection->open, -ENOMEM, "out of memory");
}

void batch_add(struct daemon_connection *connection, enum reply_kind kind, void *out,
	       const char *format, ...)
{
	char line[LINE_BYTES_MAX + 1];
	va_list args;

	va_start(args, format);
	int length = vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	if (length < 0 || length > LINE_BYTES_MAX) {
		batch_fail(&connection->open, -EMSGSIZE,
			   "a command would pass the limit of %d bytes", LINE_BYTES_MAX);
		return;
	}
	line[length] = '\n';

	struct expected_reply *reply = ARRAY_ADD(&connection->open);
	if (reply && evbuffer_add(connection->open_text, line, (size_t)length + 1) == 0)
		*reply = (struct expected_reply){ kind, out };
	else
		batch_out_of_memory(connection);
}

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

static struct batch *first_unanswered(const struct daemon_connection *connection)
{
	struct batch *batch = TAILQ_FIRST(&connection->committed);

	while (batch && batch->answered == batch->count)
		batch = TAILQ_NEXT(batch, entry);
	return batch;
}

static void finish_batches(struct daemon_connection *connection)
{
	struct batch *batch;

	while ((batch = TAILQ_FIRST(&connection->committed)) && batch->answered == batch->count) {
		TAILQ_REMOVE(&connection->committed, batch, entry);
		if (batch->callback)
			batch->callback(batch->context, batch->err, batch->error);
		else
			report_refusal(connection, batch);
		free(batch->list);
		free(batch);
	}
}

/* Moves the open batch to the end of the queue, and its text to the output. A batch that has failed
 * already is not sent at all. Returns NULL without memory. */
static struct batch *enqueue(struct daemon_connection *connection, daemon_callback *callback,
			     void *context)
{
	struct batch *batch = malloc(sizeof(*batch));

	if (batch) {
		*batch = connection->open;
		batch->answered = batch->err < 0 ? batch->count : 0;
		batch->callback = callback;
		batch->context = context;
		TAILQ_INSERT_TAIL(&connection->committed, batch, entry);
	} else {
		free(connection->open.list);
	}
	if (batch && batch->err == 0)
		evbuffer_add_buffer(connection->output, connection->open_text);
	evbuffer_drain(connection->open_text, evbuffer_get_length(connection->open_text));
	connection->open = (struct batch){ 0 };
	timer_defer(&connection->work);
	return batch;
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
	connection->quiet = connection->awaiting_reply = connection->backlogged = false;
	connection->input_start = connection->input_end = 0;
	evbuffer_drain(connection->output, evbuffer_get_length(connection->output));
}

static void drop(struct daemon_connection *connection, int err, const char *error)
{
	const struct daemon_options *options = &connection->options;
	bool was_connected = connection->state == CONNECTED;
	struct batch *batch;

	text_copy(connection->error, sizeof(connection->error), error);
	connection->err = err;
	close_socket(connection);
	TAILQ_FOREACH (batch, &connection->committed, entry) {
		batch_fail(batch, err, "%s", connection->error);
		batch->answered = batch->count;
	}
	if (options->logs_outages && connection->reconnecting &&
	    strcmp(connection->logged, connection->error) != 0)
		log_info("%s (trying again)",
			 text_copy(connection->logged, sizeof(connection->logged),
				   connection->error));

	connection->backoff_ns =
		clamp64(2 * connection->backoff_ns, BACKOFF_FIRST_NS, BACKOFF_LONGEST_NS);
	timer_set(&connection->timer,
		  connection->reconnecting ? clock_now_ns() + connection->backoff_ns : NEVER);
	timer_defer(&connection->work);
	if (options->disconnected && !connection->closing)
		options->disconnected(options->context, err, was_connected);
}

/* The format has one %s, for the server's name. */
#define DROP(connection, err, format)                                                              \
	do {                                                                                       \
		char error[DAEMON_ERROR_BYTES];                                                    \
		snprintf(error, sizeof(error), format, (connection)->name);                        \
		drop(connection, err, error);                                                      \
	} while (0)

/* Only a daemon with cards is known to take commands in bulk. Any other server gets one line, and
 * the next after its reply. */
static void send_output(struct daemon_connection *connection)
{
	size_t length = evbuffer_get_length(connection->output);
	const char *bytes = (const char *)evbuffer_pullup(connection->output, -1);
	bool in_bulk = connection->server.display.cards, was_backlogged = connection->backlogged;

	if (length > 0 && bytes && (in_bulk || !connection->awaiting_reply)) {
		if (!in_bulk)
			length = (size_t)((const char *)memchr(bytes, '\n', length) - bytes) + 1;

		ssize_t sent = send(connection->fd, bytes, length, MSG_NOSIGNAL);
		if (sent < 0 && errno != EAGAIN && errno != EINTR) {
			DROP(connection, -ENOTCONN, "lost the connection to %s");
			return;
		}
		evbuffer_drain(connection->output, (size_t)max64(sent, 0));
		connection->awaiting_reply = sent == (ssize_t)length;
		if (!connection->awaiting_reply)
			event_add(connection->writable, NULL);
	}
	connection->backlogged = evbuffer_get_length(connection->output) > 0;
	if (connection->backlogged || first_unanswered(connection))
		timer_hasten(&connection->timer, clock_now_ns() + DAEMON_TIMEOUT_NS);
	if (was_backlogged && !connection->backlogged && connection->state == CONNECTED)
		notify(connection, &(struct daemon_event){ .kind = DAEMON_DRAINED });
}

static void on_handshake(void *context, int err, const char *error)
{
	struct daemon_connection *connection = context;

	(void)error;
	if (err < 0)
		return;
	if (connection->logged[0])
		log_info("connected to the daemon at %s", connection->name);
	connection->logged[0] = '\0';
	connection->state = CONNECTED;
	connection->backoff_ns = 0;
	if (connection->options.connected)
		connection->options.connected(connection->options.context);
}

static void take_line(struct daemon_connection *connection, char *line)
{
	struct batch *batch = first_unanswered(connection), unasked = { 0 };
	const struct expected_reply *reply = batch ? &batch->list[batch->answered] : NULL;
	struct daemon_event event = { .id = -1 };
	struct snapshot snapshot;

	if (reply_is_event(line, reply)) {
		if (reply_read_event(line, &event, &snapshot, &unasked, connection->name))
			notify(connection, &event);
	} else if (reply_read_refusal(line, reply, &unasked, connection->name) || !reply) {
		/* The line answers a command that was sent quietly. */
	} else if (reply_read(line, reply, batch, connection->name, &connection->options)) {
		batch->answered++;
		connection->awaiting_reply = false;
		if (connection->state == CONNECTING && batch->err < 0)
			drop(connection, batch->err, batch->error);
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
		DROP(connection, -ENOTCONN, "lost the connection to %s");
	/* A handler that disconnects empties the input. */
	while ((end = memchr(input + connection->input_start, '\n',
			     connection->input_end - connection->input_start))) {
		char *line = input + connection->input_start;

		*end = '\0';
		connection->input_start = (size_t)(end - input) + 1;
		take_line(connection, line);
	}
	if (connection->input_end - connection->input_start == sizeof(connection->input))
		DROP(connection, -EMSGSIZE, "%s sent a line that is too long");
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
		drop(connection, -ENOTCONN, error);
		return;
	}
	connection->fd = fd;
	connection->server.is_control_socket = connection->options.server->host[0] == '/';
	connection->server.is_remote = !connection->server.is_control_socket && peer_is_remote(fd);
	connection->readable =
		event_new(connection->base, fd, EV_READ | EV_PERSIST, on_socket, connection);
	connection->writable = event_new(connection->base, fd, EV_WRITE, on_socket, connection);
	if (connection->readable && connection->writable &&
	    event_add(connection->readable, NULL) == 0)
		send_output(connection);
	else
		drop(connection, -ENOMEM, "out of memory");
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
		DROP(connection, -ENOTCONN, "%s does not answer");
}

void daemon_connect(struct daemon_connection *connection)
{
	const char *display = connection->options.display;

	if (connection->state != DISCONNECTED || connection->closing)
		return;
	connection->state = CONNECTING;
	connection->server.display.cards = false;
	timer_set(&connection->timer, NEVER);

	char *quoted = display ? token_quote(display) : NULL;
	batch_add(connection, REPLY_GREETING, &connection->server, "hello");
	if (quoted) {
		/* The second greeting has the chosen display's size. */
		batch_add(connection, REPLY_SUCCESS, NULL, "client_set -display %s", quoted);
		batch_add(connection, REPLY_GREETING, &connection->server, "hello");
	}
	batch_add(connection, REPLY_OWN_DISPLAY, &connection->server, "display_get");
	connection->connector = connector_create(connection->base, connection->options.server,
						 connection->name, on_connect, connection);

	bool failed = !connection->connector || (display && !quoted) || connection->open.err < 0;
	if (!enqueue(connection, on_handshake, connection) || failed)
		drop(connection, -ENOMEM, "out of memory");
	free(quoted);
}

void daemon_set_reconnecting(struct daemon_connection *connection, bool on)
{
	bool starts = on && !connection->reconnecting;

	connection->reconnecting = on;
	if (starts)
		daemon_connect(connection);
}

void daemon_when_connected(struct daemon_connection *connection, daemon_callback *callback,
			   void *context)
{
	daemon_connect(connection);
	if (connection->state == DISCONNECTED)
		batch_fail(&connection->open, connection->err, "%s", connection->error);
	enqueue(connection, callback, context);
}

void daemon_disconnect(struct daemon_connection *connection, int err, const char *error)
{
	if (connection->state != DISCONNECTED)
		drop(connection, err, error);
}

static bool can_be_quiet(const struct daemon_connection *connection)
{
	const struct batch *open = &connection->open;

	for (size_t i = 0; i < open->count; i++) {
		if (open->list[i].kind != REPLY_SUCCESS)
			return false;
	}
	return connection->server.display.cards;
}

/* Puts a command in front of the open batch that turns the daemon's "success" lines off or on. */
static void set_quiet(struct daemon_connection *connection, bool quiet)
{
	struct batch *open = &connection->open;
	const char *line = quiet ? "client_set -quiet on\n" : "client_set -quiet off\n";

	if ((!quiet && !ARRAY_ADD(open)) ||
	    evbuffer_prepend(connection->open_text, line, strlen(line)) < 0) {
		batch_out_of_memory(connection);
		return;
	}
	connection->quiet = quiet;
	if (!quiet) {
		memmove(open->list + 1, open->list, (open->count - 1) * sizeof(*open->list));
		open->list[0].kind = REPLY_QUIET_END;
	}
}

void daemon_commit(struct daemon_connection *connection, daemon_callback *callback, void *context)
{
	struct batch *open = &connection->open;
	bool quiet = !callback && can_be_quiet(connection);

	if (!callback && open->count == 0 && open->err == 0)
		return;
	if (connection->state != CONNECTED)
		batch_fail(open, connection->err, "%s", connection->error);
	if (open->err == 0 && open->count > 0 && quiet != connection->quiet)
		set_quiet(connection, quiet);
	if (quiet)
		open->count = 0;
	if (!enqueue(connection, callback, context))
		daemon_disconnect(connection, -ENOMEM, "out of memory");
}

static void ignore_result(void *context, int err, const char *error)
{
	(void)context;
	(void)err;
	(void)error;
}

void daemon_cancel(struct daemon_connection *connection, const void *context)
{
	struct batch *batch;

	TAILQ_FOREACH (batch, &connection->committed, entry) {
		if (batch->context == context)
			batch->callback = ignore_result;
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

	if (connection->state == CONNECTING && connection->open.count == 0)
		daemon_when_connected(connection, on_waited, &waiter);
	else
		daemon_commit(connection, on_waited, &waiter);
	while (!waiter.done && event_base_loop(connection->base, EVLOOP_ONCE) == 0)
		continue;
	return waiter.err;
}

bool daemon_is_connected(const struct daemon_connection *connection)
{
	return connection->state == CONNECTED;
}

bool daemon_is_backlogged(const struct daemon_connection *connection)
{
	return connection->backlogged;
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
	struct daemon_connection *connection = calloc(1, sizeof(*connection));
	const struct endpoint *server = options->server;

	if (!connection)
		return NULL;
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
	TAILQ_INIT(&connection->committed);
	connection->base = base ? base : (connection->own_base = event_base_new());
	connection->open_text = evbuffer_new();
	connection->output = evbuffer_new();
	if (connection->base && connection->open_text && connection->output &&
	    timer_open(&connection->timer, connection->base, on_timer, connection) == 0 &&
	    timer_open(&connection->work, connection->base, on_work, connection) == 0)
		return connection;
	daemon_connection_destroy(connection);
	return NULL;
}

void daemon_connection_destroy(struct daemon_connection *connection)
{
	if (!connection)
		return;
	connection->closing = true;
	connection->reconnecting = false;
	daemon_disconnect(connection, -ENOTCONN, "the program is stopping");
	finish_batches(connection);
	timer_close(&connection->timer);
	timer_close(&connection->work);
	free(connection->open.list);
	if (connection->open_text)
		evbuffer_free(connection->open_text);
	if (connection->output)
		evbuffer_free(connection->output);
	if (connection->own_base)
		event_base_free(connection->own_base);
	free(connection);
}
