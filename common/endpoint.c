#include "common/endpoint.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/number.h"
#include "common/util.h"

const char *endpoint_parse(struct endpoint *endpoint, const char *text)
{
	return endpoint_parse_with_port(endpoint, text, DEFAULT_PORT);
}

const char *endpoint_parse_with_port(struct endpoint *endpoint, const char *text,
				     const char *default_port)
{
	const char *host = text, *port = default_port;
	const char *colon = strchr(text, ':');
	size_t length = strlen(text);

	if (text[0] == '[') {
		const char *bracket = strchr(text, ']');

		if (!bracket || (bracket[1] && bracket[1] != ':'))
			return "write an IPv6 address as [::1]:13666";
		host = text + 1;
		length = (size_t)(bracket - host);
		if (bracket[1])
			port = bracket + 2;
	} else if (number_is_digits(text)) {
		host = DEFAULT_HOST;
		length = strlen(host);
		port = text;
	} else if (text[0] != '/' && colon && !strchr(colon + 1, ':')) {
		length = (size_t)(colon - text);
		port = colon + 1;
	}

	if (length >= sizeof(endpoint->host))
		return "longer than the limit of " STRING_OF(HOST_BYTES_MAX) " bytes";
	if (length == 0)
		return "write a host before the port, as in 127.0.0.1:13666";
	if (!number_is_digits(port) || strlen(port) > 5 || strtol(port, NULL, 10) > 65535)
		return "the port must be a number from 0 to 65535";
	snprintf(endpoint->host, sizeof(endpoint->host), "%.*s", (int)length, host);
	snprintf(endpoint->port, sizeof(endpoint->port), "%s", port);
	return NULL;
}
