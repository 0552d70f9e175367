#include "clients/web/request.h"

#include <errno.h>
#include <event2/buffer.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/alloc.h"
#include "common/ini/reader.h"
#include "common/text.h"

/* A sender that adds "/message" to a URL with a final slash asks for "//message". libevent reads
 * that as a host's name, so a path is taken from the request's own text. */
static char *read_path(const struct evhttp_request *http)
{
	const char *target = evhttp_request_get_uri(http),
		   *parsed = evhttp_uri_get_path(evhttp_request_get_evhttp_uri(http)),
		   *in = target[0] == '/' || !parsed ? target : parsed;
	size_t length = strcspn(in, "?#"), used = 0;
	char *path = or_exit(calloc(1, length + 1));
	bool in_name = false;

	for (size_t i = 0; i < length; i++) {
		if (in[i] == '/' && i > 0 && in[i - 1] == '/' && !in_name)
			continue;
		in_name = starts_with(path, SCREENS_PREFIX) || starts_with(path, ACK_PREFIX);
		path[used++] = in[i];
	}
	return path;
}

struct request *request_create(struct evhttp_request *http, struct http_client *client)
{
	struct request *request = or_exit(malloc(sizeof(*request)));
	const struct evhttp_uri *uri = evhttp_request_get_evhttp_uri(http);
	const char *query = evhttp_uri_get_query(uri);
	struct evbuffer *input = evhttp_request_get_input_buffer(http);
	const char *body = (const char *)evbuffer_pullup(input, -1);

	*request = (struct request){ http,
				     evhttp_request_get_command(http),
				     read_path(http),
				     .body = body ? body : "",
				     .size = body ? evbuffer_get_length(input) : 0,
				     .client = client };
	request->query_is_valid = evhttp_parse_query_str(query ? query : "", &request->query) == 0;
	return request;
}

void request_destroy(struct request *request)
{
	evhttp_clear_headers(&request->query);
	free(request->path);
	free(request);
}

const char *request_header(const struct request *request, const char *name)
{
	return evhttp_find_header(evhttp_request_get_input_headers(request->http), name);
}

bool request_refuse_multipart(struct request *request)
{
	const char *type = request_header(request, "Content-Type");

	if (!type || !after_prefix(type, "multipart/"))
		return false;
	request_reply_text(request, HTTP_UNSUPPORTED,
			   "Send the text or the JSON itself, as curl -d does.");
	return true;
}

void request_add_headers(const struct request *request, const char *type)
{
	struct evkeyvalq *headers = evhttp_request_get_output_headers(request->http);

	evhttp_add_header(headers, "Content-Type", type);
	evhttp_add_header(headers, "Cache-Control", "no-store");
	evhttp_add_header(headers, "X-Content-Type-Options", "nosniff");
	evhttp_add_header(
		headers, "Content-Security-Policy",
		"default-src 'none'; connect-src 'self'; img-src 'self' data:; style-src 'self'; "
		"script-src 'self'; base-uri 'none'; form-action 'none'");
}

void request_reply(struct request *request, int status, const char *type, const char *body,
		   size_t size)
{
	request_add_headers(request, type);
	if (request->method != EVHTTP_REQ_HEAD)
		evbuffer_add(evhttp_request_get_output_buffer(request->http), body, size);
	evhttp_send_reply(request->http, status,
			  status == HTTP_TOO_MANY ? "Too Many Requests" : NULL, NULL);
	request_destroy(request);
}

void request_reply_json(struct request *request, const json_t *json)
{
	char *text = json_dumps(json, 0);

	if (text)
		evbuffer_add_printf(evhttp_request_get_output_buffer(request->http), "%s\n", text);
	request_reply(request, text ? HTTP_OK : HTTP_INTERNAL, "application/json", "", 0);
	free(text);
}

void request_reply_text(struct request *request, int status, const char *format, ...)
{
	char line[1024];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line) - 1, format, args);
	va_end(args);
	text_strip_controls(line);

	size_t length = strlen(line);
	line[length] = '\n';
	request_reply(request, status, PLAIN_TEXT, line, length + 1);
}

static int status_for(int err)
{
	if (err == -EPERM)
		return HTTP_FORBIDDEN;
	if (err == -ENOSPC)
		return HTTP_TOO_MANY;
	return err == -EINVAL || err == -EMSGSIZE || err == -ENODEV ? HTTP_BADREQUEST
								    : HTTP_SERVUNAVAIL;
}

void request_reply_result(struct request *request, int err, const char *error)
{
	request_reply_text(request, err < 0 ? status_for(err) : HTTP_OK, "%s",
			   err < 0 ? error : "OK");
}
