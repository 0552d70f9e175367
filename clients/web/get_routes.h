/* get_routes.h: what can be read. Each answers its request. */
#ifndef CLIENTS_WEB_GET_ROUTES_H
#define CLIENTS_WEB_GET_ROUTES_H

#include <jansson.h>

#include "clients/common/uplink.h"
#include "clients/web/request.h"

struct views {
	struct uplink *uplink;
	const char *only; /* the one display whose picture is offered, or NULL */
	bool writable;
};

void view_page(const struct exchange *exchange);
void view_state(const struct views *views, const struct exchange *exchange);
void view_metrics(const struct views *views, const struct exchange *exchange);
void view_picture(const struct views *views, const struct exchange *exchange, const char *file);

/* What view_state() sends, for an uplink that is up. The caller owns it. NULL with the remote's
 * error. */
json_t *views_fetch_state(const struct views *views);

#endif
