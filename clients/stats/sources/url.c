/* A value that a web server gives. */
#include <stdlib.h>

#include "clients/stats/sources/document.h"

static void read_keys(struct reader *reader, struct own_value *value)
{
	read_json_or_list(reader, value);
	source_read_http_keys(reader, value);
}

static int fetch(const void *argument)
{
	const struct own_value *value = ((const struct fetch *)argument)->value;
	struct http_reply reply;
	int status;

	if (!http_fetch(&(struct http_request){ value->target, value->details, NULL,
						.bytes_max = DOCUMENT_BYTES_MAX },
			&reply))
		status = job_fail("%s", reply.error);
	else if (reply.status / 100 != 2)
		status = job_fail("the server answers with status %ld", reply.status);
	else
		status = document_print_value(value, reply.body, reply.size);
	free(reply.body);
	return status;
}

const struct source url_source = { "url", read_keys, fetch, document_publish,
				   .details_bytes = sizeof(struct http_access) };
