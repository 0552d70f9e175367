/* listen.h: the web server's sockets. */
#ifndef CLIENTS_WEB_LISTEN_H
#define CLIENTS_WEB_LISTEN_H

#include <event2/http.h>
#include <stdbool.h>

#include "common/endpoint.h"

/* Listens on each of the endpoint's addresses that this machine has, and fills in the port if that
 * was 0. Returns NULL, or an error message. The sockets belong to http either way. */
const char *web_listen(struct event_base *base, struct evhttp *http, struct endpoint *endpoint);

/* While the server does not accept, new connections wait in the kernel. */
void web_set_accepting(struct evhttp *http, bool accepting);

/* Call this before freeing the HTTP server. */
void web_stop_listening(void);

#endif
