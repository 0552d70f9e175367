#include "clients/web/access.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <strings.h>
#include <unistd.h>

#include "common/endpoint.h"
#include "common/ini/reader.h"

static bool is_listed(const char *host, const char *list)
{
	char item[300];

	while (list && list_next(&list, item, sizeof(item))) {
		if (strcasecmp(host, item) == 0)
			return true;
	}
	return false;
}

bool host_is_allowed(const char *header, const char *list)
{
	char name[65] = "", own[160];
	struct endpoint endpoint;
	struct in6_addr address;

	if (!header || endpoint_parse(&endpoint, header))
		return false;
	gethostname(name, sizeof(name) - 1);
	snprintf(own, sizeof(own), "localhost,%s,%s.local", name, name);
	return inet_pton(AF_INET, endpoint.host, &address) == 1 ||
	       inet_pton(AF_INET6, endpoint.host, &address) == 1 || is_listed(endpoint.host, own) ||
	       is_listed(endpoint.host, list);
}

bool access_is_foreign(const struct request *request, const char *hosts)
{
	const char *site = request_header(request, "Sec-Fetch-Site"),
		   *origin = request_header(request, "Origin"),
		   *host = request_header(request, "Host");

	if (!site && !origin)
		return false;
	if (!host_is_allowed(host, hosts))
		return true;
	/* Behind a proxy, only Sec-Fetch-Site is reliable. But a browser sends that header only
	 * over HTTPS or to loopback, so Origin is the fallback. */
	if (site)
		return strcmp(site, "same-origin") != 0;
	origin = strstr(origin, "://");
	return !origin || strcasecmp(origin + strlen("://"), host) != 0;
}

/* Compares in constant time. Each blank in given is read as the character blank, because a + that a
 * sender has not escaped in a query arrives as a blank. */
static bool is_token(const char *given, const char token[SECRET_BYTES], char blank)
{
	size_t length = given ? strlen(given) : 0;
	volatile unsigned difference = length == 0 || length >= SECRET_BYTES;

	for (size_t i = 0; i < SECRET_BYTES; i++) {
		int byte = i < length ? given[i] : 0;

		difference |= (unsigned)((byte == ' ' ? blank : byte) ^ token[i]);
	}
	return difference == 0;
}

static const char *password_of(const char *base64, char *out, size_t size)
{
	static const char digits[] =
		"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
	size_t length = 0, count = base64 ? strspn(base64, digits) : 0;
	uint32_t bits = 0;

	for (size_t i = 0; i < count && length + 1 < size; i++) {
		bits = bits << 6 | (uint32_t)(strchr(digits, base64[i]) - digits);
		if (i % 4)
			out[length++] = (char)(bits >> (6 - 2 * (i % 4)) & 0xff);
	}
	out[length] = '\0';

	const char *colon = strchr(out, ':');
	return colon ? colon + 1 : NULL;
}

bool access_has_token(const struct request *request, const char token[SECRET_BYTES])
{
	const char *header = request_header(request, "Authorization"),
		   *query = evhttp_find_header(&request->query, "token");
	char login[2 * SECRET_BYTES];

	if (!header)
		header = "";
	return is_token(after_prefix(header, "Bearer "), token, ' ') ||
	       is_token(password_of(after_prefix(header, "Basic "), login, sizeof(login)), token,
			' ') ||
	       is_token(request_header(request, "X-Gotify-Key"), token, ' ') ||
	       is_token(query, token, ' ') || is_token(query, token, '+');
}
