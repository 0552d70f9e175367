#include "clients/web/event_stream.h"

#include <event2/buffer.h>
#include <event2/bufferevent.h>
#include <inttypes.h>
#include <stdlib.h>

#include "clients/web/http_clients.h"
#include "common/alloc.h"

#define GAP_NS (100 * MILLISECOND)
/* The stream shares the daemon's rate_limit with the requests. So after each fetch it rests for
 * twice as long as the fetch took, up to this limit. */
#define REST_MAX_NS (3 * SECOND)
/* A daemon of 0.1.0 reports no changes, so it is polled. */
#define POLL_NS (250 * MILLISECOND)
/* A heartbeat shows each end that the other is still there. */
#define HEARTBEAT_NS (20 * SECOND)
/* A page says that its picture is stale when it has missed two of these. */
#define PAGE_HEARTBEAT_NS (4 * SECOND)
/* A browser has six connections to a server for all its windows, and needs some for other requests.
 */
#define PAGES_PER_ADDRESS 3
#define WRITE_TIMEOUT_S 30
#define READERS_MAX 32

struct stream_reader {
	struct event_stream *stream;
	struct evhttp_request *http; /* NULL for a free place */
	struct http_client *client;
	bool is_page;
	bool writing; /* The last event for this reader has not gone out yet. */
	bool behind;  /* This reader has not been sent the latest event. */
};

struct event_stream {
	const struct get_routes *routes;
	void (*readers_changed)(void *context);
	void *context;
	struct stream_reader readers[READERS_MAX];
	size_t count;
	char *event; /* the latest */
	bool fetching, changed_meanwhile;
	int64_t fetched_ns, rested_ns;
	struct timer refresh, heartbeat;
};

static void catch_up(struct stream_reader *reader);

static void on_written(struct evhttp_connection *connection, void *context)
{
	struct stream_reader *reader = context;

	(void)connection;
	reader->writing = false;
	catch_up(reader);
}

static void send_event(struct stream_reader *reader, const char *event)
{
	struct evbuffer *chunk = evbuffer_new();

	if (!chunk)
		return;
	evbuffer_add(chunk, event, strlen(event));
	reader->writing = true;
	evhttp_send_reply_chunk_with_cb(reader->http, chunk, on_written, reader);
	evbuffer_free(chunk);
}

/* A slow reader skips states. */
static void catch_up(struct stream_reader *reader)
{
	if (!reader->http || !reader->behind || reader->writing || !reader->stream->event)
		return;
	reader->behind = false;
	send_event(reader, reader->stream->event);
}

static void on_state(void *context, json_t *state, const char *error)
{
	struct event_stream *stream = context;
	json_t *data = state ? json_incref(state) : json_string(error);
	char *line = json_dumps(data, JSON_COMPACT | JSON_ENCODE_ANY), *event = NULL;

	if (line && asprintf(&event, "event: %s\ndata: %s\n\n", state ? "state" : "gone", line) < 0)
		event = NULL;
	free(line);
	json_decref(data);

	bool differs = event && (!stream->event || strcmp(event, stream->event) != 0);
	free(stream->event);
	stream->event = event;
	stream->fetching = false;
	if (state)
		stream->rested_ns = clock_now_ns() +
				    min64(2 * (clock_now_ns() - stream->fetched_ns), REST_MAX_NS);
	if (stream->changed_meanwhile)
		event_stream_changed(stream);
	for (struct stream_reader *reader = stream->readers; reader < stream->readers + READERS_MAX;
	     reader++) {
		reader->behind = reader->behind || differs;
		catch_up(reader);
	}
}

static void on_watched(void *context, int err, const char *error)
{
	struct event_stream *stream = context;

	(void)error;
	if (err < 0 && daemon_is_connected(stream->routes->connection))
		timer_hasten(&stream->refresh, clock_now_ns() + POLL_NS);
}

static void on_refresh(void *context)
{
	struct event_stream *stream = context;
	struct daemon_connection *connection = stream->routes->connection;

	stream->changed_meanwhile = stream->fetching;
	if (stream->count == 0 || stream->fetching)
		return;
	if (!clock_has_reached(stream->rested_ns)) {
		event_stream_changed(stream);
		return;
	}
	stream->fetching = true;
	stream->fetched_ns = clock_now_ns();
	daemon_watch(connection, WATCH_STATUS);
	daemon_watch(connection, WATCH_GLASS);
	daemon_commit(connection, on_watched, stream);
	fetch_state(stream->routes, on_state, stream);
}

static const char *address_of(struct evhttp_request *http)
{
	char *address = NULL;
	ev_uint16_t port;

	/* libevent 2.2 makes the address constant. */
	evhttp_connection_get_peer(evhttp_request_get_connection(http), (void *)&address, &port);
	return address ? address : "";
}

/* Counts the pages that read from this address, or with NULL from any. */
static int count_pages(const struct event_stream *stream, const char *address)
{
	int count = 0;

	for (const struct stream_reader *reader = stream->readers;
	     reader < stream->readers + READERS_MAX; reader++)
		count += reader->http && reader->is_page &&
			 (!address || strcmp(address_of(reader->http), address) == 0);
	return count;
}

static void plan_heartbeat(struct event_stream *stream)
{
	timer_hasten(&stream->heartbeat,
		     clock_now_ns() +
			     (count_pages(stream, NULL) ? PAGE_HEARTBEAT_NS : HEARTBEAT_NS));
}

/* The other readers keep the latest event current, so this answer costs the daemon nothing. The
 * event "once" tells the page that the stream will end, and how many milliseconds old the state is.
 */
static void send_once(const struct event_stream *stream, struct request *request)
{
	if (request->method != EVHTTP_REQ_HEAD)
		evbuffer_add_printf(evhttp_request_get_output_buffer(request->http),
				    "event: once\ndata: %" PRId64 "\n\n%s",
				    (clock_now_ns() - stream->fetched_ns) / MILLISECOND,
				    stream->event ? stream->event : "");
	request_reply(request, HTTP_OK, "text/event-stream", "", 0);
}

/* The ping finds out a daemon that has frozen. */
static void on_heartbeat(void *context)
{
	struct event_stream *stream = context;
	struct daemon_connection *connection = stream->routes->connection;

	for (struct stream_reader *reader = stream->readers; reader < stream->readers + READERS_MAX;
	     reader++) {
		if (reader->http && !reader->writing)
			send_event(reader, "event: alive\ndata: 0\n\n");
	}
	plan_heartbeat(stream);
	daemon_ping(connection);
	daemon_commit(connection, daemon_ignore_result, NULL);
	if (!daemon_is_connected(connection))
		event_stream_changed(stream);
}

static void on_daemon_tried(void *stream, int err, const char *error)
{
	(void)err;
	(void)error;
	event_stream_changed(stream);
}

/* A request that libevent has cut loose is ours to end, and any other goes with its connection. */
static void on_closed(void *context)
{
	struct stream_reader *reader = context;
	struct event_stream *stream = reader->stream;

	if (!evhttp_request_get_connection(reader->http))
		evhttp_send_reply_end(reader->http);
	reader->http = NULL;
	if (--stream->count == 0) {
		timer_set(&stream->heartbeat, NEVER);
		/* Nothing keeps the event current now, so the next reader must not get it. */
		free(stream->event);
		stream->event = NULL;
	}
	stream->readers_changed(stream->context);
}

void event_stream_add_reader(struct event_stream *stream, struct request *request)
{
	struct evhttp_connection *connection = evhttp_request_get_connection(request->http);
	struct stream_reader *reader = stream->readers;
	bool is_page = evhttp_find_header(&request->query, "page");

	if (is_page && (stream->count == READERS_MAX ||
			count_pages(stream, address_of(request->http)) >= PAGES_PER_ADDRESS)) {
		send_once(stream, request);
		return;
	}
	if (stream->count == READERS_MAX) {
		request_reply_text(request, HTTP_TOO_MANY, "More open pages than the limit of %d.",
				   READERS_MAX);
		return;
	}
	if (request->method == EVHTTP_REQ_HEAD) {
		request_reply(request, HTTP_OK, "text/event-stream", "", 0);
		return;
	}
	while (reader->http)
		reader++;
	*reader = (struct stream_reader){ stream, request->http, request->client, is_page,
					  .behind = true };
	stream->count++;
	request_add_headers(request, "text/event-stream");
	/* Or nginx would hold the events back. */
	evhttp_add_header(evhttp_request_get_output_headers(request->http), "X-Accel-Buffering",
			  "no");
	evhttp_send_reply_start(request->http, HTTP_OK, "OK");
	http_client_keep_open(reader->client, on_closed, reader);
	bufferevent_set_timeouts(evhttp_connection_get_bufferevent(connection), NULL,
				 &(struct timeval){ .tv_sec = WRITE_TIMEOUT_S });
	request_destroy(request);
	stream->readers_changed(stream->context);
	plan_heartbeat(stream);
	daemon_when_connected(stream->routes->connection, on_daemon_tried, stream);
}

bool event_stream_has_readers(const struct event_stream *stream)
{
	return stream->count > 0;
}

void event_stream_changed(struct event_stream *stream)
{
	if (stream->count > 0)
		timer_hasten(&stream->refresh,
			     max64(stream->fetched_ns + GAP_NS, stream->rested_ns));
}

struct event_stream *event_stream_create(struct event_base *base, const struct get_routes *routes,
					 void (*readers_changed)(void *context), void *context)
{
	struct event_stream *stream =
		NEW(struct event_stream, routes, readers_changed, .context = context);

	timer_init(&stream->refresh, base, on_refresh, stream);
	timer_init(&stream->heartbeat, base, on_heartbeat, stream);
	return stream;
}

void event_stream_destroy(struct event_stream *stream)
{
	for (struct stream_reader *reader = stream->readers; reader < stream->readers + READERS_MAX;
	     reader++) {
		if (reader->http)
			http_client_keep_open(reader->client, NULL, NULL);
	}
	timer_close(&stream->refresh);
	timer_close(&stream->heartbeat);
	free(stream->event);
	free(stream);
}
