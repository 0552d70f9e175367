/* Whether a TCP port or a URL answers: "up" and 1, or "down" and 0. */
#include <stdlib.h>

#include "clients/stats/net/tcp.h"
#include "clients/stats/sources/sources.h"

#define HTTP_UNAUTHORIZED 401
#define HTTP_FORBIDDEN 403

static void read_keys(struct reader *reader, struct own_value *value)
{
	struct endpoint server;

	if (value->rules.scale != 1)
		reader_error(reader, "scale", "a check is up or down; remove this line");
	if (strstr(value->target, "://"))
		source_read_http_keys(reader, value);
	else if (endpoint_parse_with_port(&server, value->target, "0") ||
		 strtol(server.port, NULL, 10) == 0 || strpbrk(server.host, "/ "))
		reader_error(reader, "check", "write HOST:PORT, as in nas:445, or a URL");
}

/* A server that asks for a login counts as up, unless it has refused the user's token. */
static int fetch_url(const struct own_value *value)
{
	const struct http_access *access = value->details;
	struct http_reply reply;
	bool answered = http_fetch(
		&(struct http_request){ value->target, access, NULL, .bytes_max = 0 }, &reply);

	free(reply.body);
	if (!answered)
		return job_fail("%s", reply.error);
	if (reply.status >= 400 && (access->token_file[0] || (reply.status != HTTP_UNAUTHORIZED &&
							      reply.status != HTTP_FORBIDDEN)))
		return job_fail("the server answers with status %ld", reply.status);
	return 0;
}

static int fetch(const void *argument)
{
	const struct own_value *value = ((const struct fetch *)argument)->value;
	struct endpoint server;
	const char *error;

	if (http_is_url(value->target))
		return fetch_url(value);
	endpoint_parse(&server, value->target);
	return tcp_connect(&server, &error) < 0 ? job_fail("%s", error) : 0;
}

static bool publish(struct sample *sample, const struct own_value *value,
		    struct query_result result)
{
	struct value *published =
		publish_text(sample, value->name, result.status == 0 ? "up" : "down");

	published->number = result.status == 0;
	if (result.status != 0)
		sample_warn(sample, "%s is down: %s", value->name,
			    result.state == QUERY_TIMED_OUT ? "no answer within the timeout"
							    : result.output);
	return true;
}

const struct source check_source = { "check",
				     read_keys,
				     fetch,
				     publish,
				     .details_bytes = sizeof(struct http_access),
				     .words = WORDS("up", "down") };
