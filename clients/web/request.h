/* request.h: one HTTP request, and the ways to answer it. */
#ifndef CLIENTS_WEB_REQUEST_H
#define CLIENTS_WEB_REQUEST_H

#include <event2/http.h>
#include <event2/keyvalq_struct.h>
#include <jansson.h>
#include <stdbool.h>

#include "common/util.h"

#define HTTP_UNAUTHORIZED 401
#define HTTP_FORBIDDEN 403
#define HTTP_UNSUPPORTED 415
#define HTTP_TOO_MANY 429
#define SCREENS_PREFIX "/screens/"
#define ACK_PATH "/alerts/ack"
#define ACK_PREFIX ACK_PATH "/"
#define PLAIN_TEXT "text/plain; charset=utf-8"

struct http_client;

struct request {
	struct evhttp_request *http;
	enum evhttp_cmd_type method;
	char *path; /* with its escapes, and with doubled slashes only within a name */
	struct evkeyvalq query;
	bool query_is_valid;
	const char *body; /* It has no terminator. */
	size_t size;
	struct http_client *client; /* It may be gone once the loop has run again. */
};

struct request *request_create(struct evhttp_request *http, struct http_client *client);
/* This is only for a request that is answered in another way than by the functions below. */
void request_destroy(struct request *request);

/* Returns NULL if the request has no such header. */
const char *request_header(const struct request *request, const char *name);

/* If the body is a multipart form, answers the request and returns true. */
bool request_refuse_multipart(struct request *request);

/* Adds the headers that every answer has. */
void request_add_headers(const struct request *request, const char *type);

/* Each of the following answers the request and destroys it. */
void request_reply(struct request *request, int status, const char *type, const char *body,
		   size_t size);
void request_reply_json(struct request *request, const json_t *json);
/* The answer is one line of plain text. */
void request_reply_text(struct request *request, int status, const char *format, ...)
	PRINTF_LIKE(3, 4);
/* The answer is "OK", or an error of connection.h or -EINVAL with the status that suits it. */
void request_reply_result(struct request *request, int err, const char *error);

#endif
