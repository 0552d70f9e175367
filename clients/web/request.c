#include "clients/web/request.h"

#include <errno.h>
#include <event2/buffer.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/text.h"

void exchange_open(struct exchange *exchange, struct evhttp_request *request)
{
	const struct evhttp_uri *uri = evhttp_request_get_evhttp_uri(request);
	const char *path = evhttp_uri_get_path(uri), *query = evhttp_uri_get_query(uri);
	struct evbuffer *input = evhttp_request_get_input_buffer(request);
	const char *body = (const char *)evbuffer_pullup(input, -1);

	*exchange = (struct exchange){ request, evhttp_request_get_command(request),
				       path ? path : "", .body = body ? body : "",
				       .size = body ? evbuffer_get_length(input) : 0 };
	exchange->query_is_valid =
		evhttp_parse_query_str(query ? query : "", &exchange->query) == 0;
}

void exchange_close(struct exchange *exchange)
{
	evhttp_clear_headers(&exchange->query);
}

const char *exchange_header(const struct exchange *exchange, const char *name)
{
	return evhttp_find_header(evhttp_request_get_input_headers(exchange->request), name);
}

void exchange_add_headers(const struct exchange *exchange, const char *type)
{
	struct evkeyvalq *headers = evhttp_request_get_output_headers(exchange->request);

	evhttp_add_header(headers, "Content-Type", type);
	evhttp_add_header(headers, "Cache-Control", "no-store");
	evhttp_add_header(headers, "X-Content-Type-Options", "nosniff");
	evhttp_add_header(headers, "Content-Security-Policy",
			  "default-src 'none'; connect-src 'self'; img-src data:; style-src "
			  "'unsafe-inline'; script-src 'unsafe-inline'; form-action 'none'");
}

void exchange_reply(const struct exchange *exchange, int status, const char *type, const char *body,
		    size_t size)
{
	exchange_add_headers(exchange, type);
	if (exchange->method != EVHTTP_REQ_HEAD)
		evbuffer_add(evhttp_request_get_output_buffer(exchange->request), body, size);
	evhttp_send_reply(exchange->request, status,
			  status == HTTP_TOO_MANY ? "Too Many Requests" : NULL, NULL);
}

void exchange_reply_json(const struct exchange *exchange, const json_t *json)
{
	char *text = json_dumps(json, 0);

	if (text)
		evbuffer_add_printf(evhttp_request_get_output_buffer(exchange->request), "%s\n",
				    text);
	exchange_reply(exchange, text ? HTTP_OK : HTTP_INTERNAL, "application/json", "", 0);
	free(text);
}

void exchange_say(const struct exchange *exchange, int status, const char *format, ...)
{
	char line[1024];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line) - 1, format, args);
	va_end(args);
	text_strip_controls(line);

	size_t length = strlen(line);
	line[length] = '\n';
	exchange_reply(exchange, status, "text/plain; charset=utf-8", line, length + 1);
}

static int status_for(int err, const char *error)
{
	if (err == -EPROTO && strstr(error, "trusted list"))
		return HTTP_FORBIDDEN;
	if (err == -ENOSPC || (err == -EPROTO && strstr(error, "limit")))
		return HTTP_TOO_MANY;
	if (err == -EINVAL || err == -EMSGSIZE ||
	    (err == -EPROTO && strstr(error, "Unknown display")))
		return HTTP_BADREQUEST;
	return HTTP_SERVUNAVAIL;
}

void exchange_finish(const struct exchange *exchange, int err, const char *error)
{
	exchange_say(exchange, err < 0 ? status_for(err, error) : HTTP_OK, "%s",
		     err < 0 ? error : "OK");
}
