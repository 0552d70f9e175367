/* request.h: one request, and the ways to answer it. */
#ifndef CLIENTS_WEB_REQUEST_H
#define CLIENTS_WEB_REQUEST_H

#include <event2/http.h>
#include <event2/keyvalq_struct.h>
#include <jansson.h>

#include "common/util.h"

#define HTTP_UNAUTHORIZED 401
#define HTTP_FORBIDDEN 403
#define HTTP_UNSUPPORTED 415
#define HTTP_TOO_MANY 429

struct exchange {
	struct evhttp_request *request;
	enum evhttp_cmd_type method;
	const char *path; /* as it was sent */
	struct evkeyvalq query;
	bool query_is_valid;
	const char *body; /* with no terminator */
	size_t size;
};

void exchange_open(struct exchange *exchange, struct evhttp_request *request);
void exchange_close(struct exchange *exchange);

/* NULL if there is none. */
const char *exchange_header(const struct exchange *exchange, const char *name);

/* The headers that every answer has. */
void exchange_add_headers(const struct exchange *exchange, const char *type);

/* Each request gets one of these. */
void exchange_reply(const struct exchange *exchange, int status, const char *type, const char *body,
		    size_t size);
void exchange_reply_json(const struct exchange *exchange, const json_t *json);
/* One line of plain text. */
void exchange_say(const struct exchange *exchange, int status, const char *format, ...)
	PRINTF_LIKE(3, 4);
/* "OK", or the error of a remote or a posting with the status that suits it. */
void exchange_finish(const struct exchange *exchange, int err, const char *error);

#endif
