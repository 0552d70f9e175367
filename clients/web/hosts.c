#include "clients/web/hosts.h"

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
