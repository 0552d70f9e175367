/* http_clients.h: the web server's connections, and the limits on what they may hold.
 *
 * A client that would pass a limit waits for its turn. While one waits, a client that holds what it
 * needs and is idle or slow is disconnected. docs/reference/http.md states the figures. */
#ifndef CLIENTS_WEB_HTTP_CLIENTS_H
#define CLIENTS_WEB_HTTP_CLIENTS_H

#include "clients/web/request.h"

#define HTTP_HEADERS_MAX_BYTES 16384
#define HTTP_BODY_MAX_BYTES (2 << 20)

struct http_clients;

/* serve is given each request when its turn comes, and has to answer it, now or later. */
struct http_clients *http_clients_create(struct event_base *base, struct evhttp *http,
					 void (*serve)(void *context, struct request *request),
					 void *context);
/* Call this after freeing the HTTP server. */
void http_clients_destroy(struct http_clients *clients);

/* Marks an answer as one that never ends. closed is called when its connection goes, unless a later
 * call has passed NULL for it. */
void http_client_keep_open(struct http_client *client, void (*closed)(void *context),
			   void *context);

#endif
