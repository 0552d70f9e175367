#include "clients/web/event_stream.h"

#include <errno.h>
#include <event2/buffer.h>
#include <event2/bufferevent.h>
#include <stdlib.h>

#define GAP_NS (100 * MILLISECOND)
/* For a daemon of 0.1.0, which tells of no changes. */
#define POLL_NS (250 * MILLISECOND)
/* It shows either end that the other is still there. */
#define HEARTBEAT_NS (20 * SECOND)
#define WRITE_TIMEOUT_S 30

static void catch_up(struct feed_reader *reader);

static void on_written(struct evhttp_connection *connection, void *context)
{
	struct feed_reader *reader = context;

	(void)connection;
	reader->writing = false;
	catch_up(reader);
}

static void send_event(struct feed_reader *reader, const char *event)
{
	struct evbuffer *chunk = evbuffer_new();

	if (!chunk)
		return;
	evbuffer_add(chunk, event, strlen(event));
	reader->writing = true;
	evhttp_send_reply_chunk_with_cb(reader->request, chunk, on_written, reader);
	evbuffer_free(chunk);
}

/* One that reads slowly skips states. */
static void catch_up(struct feed_reader *reader)
{
	if (!reader->request || !reader->behind || reader->writing || !reader->feed->event)
		return;
	reader->behind = false;
	send_event(reader, reader->feed->event);
}

/* The caller frees it. NULL without memory. */
static char *fetch_event(struct feed *feed)
{
	struct uplink *uplink = feed->views->uplink;
	int err = uplink->up ? remote_command(&uplink->remote, "server_watch status") : 0;
	char *event = NULL;

	if (err == 0 && uplink->up)
		err = remote_command(&uplink->remote, "server_watch glass");
	if (uplink_done(uplink, err) == -EPROTO)
		timer_hasten(&feed->refresh, clock_now_ns() + POLL_NS);

	json_t *state = uplink->up ? views_fetch_state(feed->views) : NULL,
	       *data = state ? state : json_string(uplink->remote.error);
	char *line = json_dumps(data, JSON_COMPACT | JSON_ENCODE_ANY);
	if (line && asprintf(&event, "event: %s\ndata: %s\n\n", state ? "state" : "gone", line) < 0)
		event = NULL;
	free(line);
	json_decref(data);
	return event;
}

static void on_refresh(void *context)
{
	struct feed *feed = context;
	char *event = feed->count > 0 ? fetch_event(feed) : NULL;
	bool news = event && (!feed->event || strcmp(event, feed->event) != 0);

	feed->fetched_ns = clock_now_ns();
	free(feed->event);
	feed->event = event;
	for (struct feed_reader *reader = feed->readers; reader < feed->readers + FEED_READERS_MAX;
	     reader++) {
		reader->behind = reader->behind || news;
		catch_up(reader);
	}
}

/* The look at the daemon finds one that has frozen. */
static void on_heartbeat(void *context)
{
	struct feed *feed = context;
	struct uplink *uplink = feed->views->uplink;

	for (struct feed_reader *reader = feed->readers; reader < feed->readers + FEED_READERS_MAX;
	     reader++) {
		if (reader->request && !reader->writing)
			send_event(reader, "event: alive\ndata: 0\n\n");
	}
	timer_set(&feed->heartbeat, clock_now_ns() + HEARTBEAT_NS);
	if (uplink->up)
		uplink_done(uplink, remote_command(&uplink->remote, "noop"));
	else
		feed_changed(feed);
}

/* A request that libevent has cut loose is ours to end, and any other goes with its connection. */
static void on_closed(struct evhttp_connection *connection, void *context)
{
	struct feed_reader *reader = context;
	struct feed *feed = reader->feed;

	(void)connection;
	if (!evhttp_request_get_connection(reader->request))
		evhttp_send_reply_end(reader->request);
	reader->request = NULL;
	if (--feed->count == 0)
		timer_set(&feed->heartbeat, NEVER);
	feed->readers_changed(feed->context);
}

void feed_add_reader(struct feed *feed, const struct exchange *exchange)
{
	struct evhttp_connection *connection = evhttp_request_get_connection(exchange->request);
	struct feed_reader *reader = feed->readers;

	if (feed->count == FEED_READERS_MAX) {
		exchange_say(exchange, HTTP_TOO_MANY, "More open pages than the limit of %d.",
			     FEED_READERS_MAX);
		return;
	}
	if (exchange->method == EVHTTP_REQ_HEAD) {
		exchange_reply(exchange, HTTP_OK, "text/event-stream", "", 0);
		return;
	}
	while (reader->request)
		reader++;
	*reader = (struct feed_reader){ feed, exchange->request, .behind = true };
	feed->count++;
	exchange_add_headers(exchange, "text/event-stream");
	/* Or nginx would hold the events back. */
	evhttp_add_header(evhttp_request_get_output_headers(exchange->request), "X-Accel-Buffering",
			  "no");
	evhttp_send_reply_start(exchange->request, HTTP_OK, "OK");
	evhttp_connection_set_closecb(connection, on_closed, reader);
	bufferevent_set_timeouts(evhttp_connection_get_bufferevent(connection), NULL,
				 &(struct timeval){ .tv_sec = WRITE_TIMEOUT_S });
	uplink_need(feed->views->uplink);
	feed->readers_changed(feed->context);
	timer_hasten(&feed->heartbeat, clock_now_ns() + HEARTBEAT_NS);
	feed_changed(feed);
}

void feed_changed(struct feed *feed)
{
	if (feed->count > 0)
		timer_hasten(&feed->refresh, feed->fetched_ns + GAP_NS);
}

int feed_open(struct feed *feed, struct event_base *base)
{
	return timer_open(&feed->refresh, base, on_refresh, feed) < 0
		       ? -ENOMEM
		       : timer_open(&feed->heartbeat, base, on_heartbeat, feed);
}

void feed_close(struct feed *feed)
{
	for (struct feed_reader *reader = feed->readers; reader < feed->readers + FEED_READERS_MAX;
	     reader++) {
		if (reader->request)
			evhttp_connection_set_closecb(
				evhttp_request_get_connection(reader->request), NULL, NULL);
	}
	timer_close(&feed->refresh);
	timer_close(&feed->heartbeat);
	free(feed->event);
}
