/* access.h: decides which requests the web server answers, and which of them may write. */
#ifndef CLIENTS_WEB_ACCESS_H
#define CLIENTS_WEB_ACCESS_H

#include "clients/common/secret.h"
#include "clients/web/request.h"

/* True if the Host header is an address, localhost, this machine's name or a name in the
 * comma-separated list. Either argument may be NULL. A hostile page can point a name of its own at
 * this machine, but cannot make a browser send one of these. */
bool host_is_allowed(const char *header, const char *list);

/* True if a browser has sent the request for another site's page. hosts is the list for
 * host_is_allowed(). */
bool access_is_foreign(const struct request *request, const char *hosts);

/* True if the request has the token: as Bearer, as the password of Basic, in X-Gotify-Key or as
 * token in the query. The comparison takes constant time. */
bool access_has_token(const struct request *request, const char token[SECRET_BYTES]);

#endif
