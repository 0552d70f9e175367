/* post_routes.h: the routes that write: screens, values, notifications, webhooks, acknowledgements
 * and Gotify's messages. */
#ifndef CLIENTS_WEB_POST_ROUTES_H
#define CLIENTS_WEB_POST_ROUTES_H

#include "clients/engine/engine_loop.h"
#include "clients/web/request.h"

struct post_routes;

/* Loads the loop's engine, which shows the webhooks' alerts. changed is called when
 * post_routes_need_daemon() may have changed. */
struct post_routes *post_routes_create(struct event_base *base, struct engine_loop *loop,
				       void (*changed)(void *context), void *context);
/* The loop must have been destroyed first. */
void post_routes_destroy(struct post_routes *routes);

/* Answers a request that has the token, now or later. It refuses a read of a display's route. */
void post_routes_serve(struct post_routes *routes, struct request *request);

/* If a GET's path is only for writes, answers the request and returns true. */
bool post_routes_refuse_get(struct request *request);

/* True while there is something to show as soon as there is a daemon. */
bool post_routes_need_daemon(const struct post_routes *routes);

/* Call this for each new connection. */
void post_routes_resume(struct post_routes *routes);

#endif
