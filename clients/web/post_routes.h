/* post_routes.h: what can be written, by a request that may. */
#ifndef CLIENTS_WEB_POST_ROUTES_H
#define CLIENTS_WEB_POST_ROUTES_H

#include "clients/messages/kept_cache.h"
#include "clients/messages/notifications.h"
#include "clients/web/alarm.h"
#include "clients/web/request.h"

/* A zeroed one may be closed. */
struct writes {
	struct uplink *uplink;
	struct postings screens, messages;
	struct notifications notifications;
	struct alarm alarm;
	json_int_t message_count;
};

/* changed is told when writes_need_daemon() may have. Returns 0 or -ENOMEM; close them either way.
 */
int writes_open(struct writes *writes, struct uplink *uplink, void (*changed)(void *context),
		void *context);
void writes_close(struct writes *writes);

/* Answers the request. */
void writes_route(struct writes *writes, const struct exchange *exchange);

/* Answers a GET, and returns true, if its path is for writes. */
bool writes_refuse_read(const struct exchange *exchange);

/* True while there is something to show as soon as there is a daemon. */
bool writes_need_daemon(const struct writes *writes);
void writes_attach(struct writes *writes);
void writes_detach(struct writes *writes);

#endif
