/* get_routes.h: the routes that read. Each function answers its request, now or later. */
#ifndef CLIENTS_WEB_GET_ROUTES_H
#define CLIENTS_WEB_GET_ROUTES_H

#include "clients/common/png_source.h"
#include "clients/connection/commands.h"
#include "clients/web/request.h"

struct get_routes {
	struct daemon_connection *connection;
	struct png_source *pictures;
	const char *only; /* the one display whose picture is offered, or NULL for all */
	bool writable;	  /* The server takes writes, so the page shows its form. */
};

void get_state(const struct get_routes *routes, struct request *request);
void get_metrics(const struct get_routes *routes, struct request *request);
void get_values(const struct get_routes *routes, struct request *request);
/* The file is NAME.png for the display's picture, or NAME for its page. */
void get_display(const struct get_routes *routes, struct request *request, const char *file);

/* Borrows what get_state() sends, or gets NULL and an error. */
typedef void state_callback(void *context, json_t *state, const char *error);

/* Does not connect to a daemon that is away. */
void fetch_state(const struct get_routes *routes, state_callback *callback, void *context);

#endif
