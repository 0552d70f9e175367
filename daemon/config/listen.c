#include "daemon/config/listen.h"

#include <arpa/inet.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/number.h"

static const char *check_host(const char *host)
{
	char address[INET6_ADDRSTRLEN];
	struct in6_addr parsed;

	snprintf(address, sizeof(address), "%.*s", (int)strcspn(host, "%"), host);
	if (strchr(host, ':'))
		return inet_pton(AF_INET6, address, &parsed) == 1 ? NULL
								  : "this is not an IPv6 address";
	if (!host[strspn(host, "0123456789.")])
		return inet_pton(AF_INET, host, &parsed) == 1 ? NULL
							      : "this is not an IPv4 address";
	if (host[strspn(host, NAME_CHARACTERS)])
		return "write one address or name of this machine; 0.0.0.0 is every interface";
	return NULL;
}

void listen_config_read(struct reader *reader, struct listen_config *listen)
{
	const char *list = reader_value(reader, "listen");
	char item[300];

	if (!list)
		return;
	listen->count = 0;
	listen->line = section_line(reader->section, "listen");
	for (bool after_host = false; list_next(&list, item, sizeof(item));) {
		if (listen->count == ENDPOINTS_MAX) {
			reader_error(reader, "listen", "more than the limit of %d addresses",
				     ENDPOINTS_MAX);
			return;
		}

		struct endpoint *endpoint = &listen->endpoints[listen->count++];
		const char *error = endpoint_parse(endpoint, item);
		if (!error)
			error = check_host(endpoint->host);
		if (!error && after_host && number_is_digits(item))
			error = "join a host and its port with a colon, or separate two "
				"addresses with a comma";
		if (error)
			reader_error(reader, "listen", "\"%.60s\": %s", item, error);
		after_host = !number_is_digits(item) && list[strspn(list, " \t")] != ',';
	}
	if (listen->count == 0)
		reader_error(reader, "listen", "no address; write one such as 127.0.0.1:13666");
}

static const char *canonical_host(const struct endpoint *endpoint)
{
	return strcasecmp(endpoint->host, "localhost") == 0 ? DEFAULT_HOST : endpoint->host;
}

static bool is_wildcard(const char *host)
{
	return strcmp(host, "0.0.0.0") == 0 || strcmp(host, "::") == 0;
}

static bool overlap(const struct endpoint *a, const struct endpoint *b)
{
	const char *x = canonical_host(a), *y = canonical_host(b);
	long port = strtol(a->port, NULL, 10);

	if (port == 0 || port != strtol(b->port, NULL, 10) || !strchr(x, ':') != !strchr(y, ':'))
		return false;
	return strcasecmp(x, y) == 0 || is_wildcard(x) || is_wildcard(y);
}

bool listen_is_reached_by(const struct listen_config *listen, const struct endpoint *server)
{
	const char *host = canonical_host(server);
	bool local = strcmp(host, DEFAULT_HOST) == 0 || strcmp(host, "::1") == 0;

	for (size_t i = 0; i < listen->count; i++) {
		const struct endpoint *own = &listen->endpoints[i];

		if (overlap(own, server) && (local || !is_wildcard(own->host)))
			return true;
	}
	return false;
}

void listen_check_apart(struct config_file *file, const struct listen_config *listen,
			const struct listen_config *other)
{
	char where[32] = "the default of [server]";

	if (other->line)
		snprintf(where, sizeof(where), "line %d", other->line);
	for (size_t i = 0; i < listen->count; i++) {
		for (size_t j = 0; j < (other == listen ? i : other->count); j++) {
			if (overlap(&listen->endpoints[i], &other->endpoints[j]))
				config_file_error(
					file, listen->line, "listen",
					"port %s on %s is already taken by %s; choose another",
					listen->endpoints[i].port, listen->endpoints[i].host,
					where);
		}
	}
}
