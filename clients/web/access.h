/* access.h: who may write. */
#ifndef CLIENTS_WEB_ACCESS_H
#define CLIENTS_WEB_ACCESS_H

#include "clients/common/secret.h"
#include "clients/web/request.h"

/* True if a browser has sent it for a page that is not this server's own. hosts is as for
 * host_is_allowed(). */
bool access_is_foreign(const struct request *request, const char *hosts);

/* True if the request has the token: as Bearer, as the password of Basic, in X-Gotify-Key or as
 * token in the query. The time that it takes says nothing of the token. */
bool access_has_token(const struct request *request, const char token[SECRET_BYTES]);

#endif
