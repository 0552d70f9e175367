/* event_stream.h: push the state to the pages that are open, as server-sent events. */
#ifndef CLIENTS_WEB_EVENT_STREAM_H
#define CLIENTS_WEB_EVENT_STREAM_H

#include "clients/web/get_routes.h"

#define FEED_READERS_MAX 32

struct feed_reader {
	struct feed *feed;
	struct evhttp_request *request; /* NULL for a free one */
	bool writing;			/* what it was last sent has not gone out */
	bool behind;			/* it has not been sent the latest event */
};

/* Set the first three members and zero the rest. */
struct feed {
	const struct views *views;
	void (*readers_changed)(void *context);
	void *context;

	struct feed_reader readers[FEED_READERS_MAX];
	size_t count;
	char *event; /* the latest */
	int64_t fetched_ns;
	struct timer refresh, heartbeat;
};

/* Returns 0 or -ENOMEM. Close it either way, before the server. */
int feed_open(struct feed *feed, struct event_base *base);
void feed_close(struct feed *feed);

/* Answers the request. */
void feed_add_reader(struct feed *feed, const struct exchange *exchange);

/* The daemon has told of a change, or has come or gone. */
void feed_changed(struct feed *feed);

#endif
