/* value_route.h: the route that sets and removes shared values. */
#ifndef CLIENTS_WEB_VALUE_ROUTE_H
#define CLIENTS_WEB_VALUE_ROUTE_H

#include "clients/connection/connection.h"
#include "clients/web/request.h"

#define VALUES_PATH "/values"

/* Answers a write to the value of this name, now or once the daemon has answered. */
void value_route_write(struct daemon_connection *connection, struct request *request,
		       const char *name);

/* Answers as request_reply_result() does, but with 501 if the daemon has no shared values. */
void value_route_reply(struct request *request, int err, const char *error);

#endif
