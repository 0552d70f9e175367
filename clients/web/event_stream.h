/* event_stream.h: pushes the state to the pages that are open, as server-sent events. */
#ifndef CLIENTS_WEB_EVENT_STREAM_H
#define CLIENTS_WEB_EVENT_STREAM_H

#include "clients/web/get_routes.h"

struct event_stream;

/* readers_changed is called when a reader comes or goes. */
struct event_stream *event_stream_create(struct event_base *base, const struct get_routes *routes,
					 void (*readers_changed)(void *context), void *context);
/* Call this after destroying the connection, and before freeing the HTTP server. */
void event_stream_destroy(struct event_stream *stream);

/* Answers the request, and keeps it open. With "page" in its query, the request may get only the
 * latest event. */
void event_stream_add_reader(struct event_stream *stream, struct request *request);
bool event_stream_has_readers(const struct event_stream *stream);

/* Call this when the daemon has reported a change, or has come or gone. */
void event_stream_changed(struct event_stream *stream);

#endif
