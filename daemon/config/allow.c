#include "daemon/config/allow.h"

#include <arpa/inet.h>
#include <string.h>
#include <strings.h>

#include "common/addresses.h"
#include "common/number.h"

#define MAPPED_PREFIX_BYTES 12

static const struct allow_list loopback = {
	{ { AF_INET, 8, { 127 } }, { AF_INET6, 128, { [15] = 1 } } }, 2, true
};

static bool parse_network(struct network *network, const char *text)
{
	const char *slash = strchr(text, '/');
	bool v6 = strchr(text, ':');
	char address[64];

	snprintf(address, sizeof(address), "%.*s", (int)strcspn(text, "/"), text);
	*network = (struct network){ .family = v6 ? AF_INET6 : AF_INET, .bits = v6 ? 128 : 32 };
	return inet_pton(network->family, address, network->bytes) == 1 &&
	       (!slash || (number_is_digits(slash + 1) &&
			   number_within(slash + 1, 0, network->bits, &network->bits)));
}

/* Returns true if the key was given and its list is valid. */
static bool read_list(struct reader *reader, const char *key, const char *list,
		      struct allow_list *allow)
{
	char item[300];

	if (!list)
		return false;
	allow->restricted = true;
	while (list_next(&list, item, sizeof(item))) {
		if (allow->count == NETWORKS_MAX)
			return reader_error(reader, key, "more than the limit of %d networks",
					    NETWORKS_MAX);
		if (!parse_network(&allow->networks[allow->count++], item))
			return reader_error(
				reader, key,
				"\"%.60s\": write an address or a network, such as 192.168.1.0/24",
				item);
	}
	return allow->count > 0 ||
	       reader_error(reader, key, "no network; write one such as 192.168.1.0/24");
}

void allow_config_read(struct reader *reader, struct allow_list *allow, struct allow_list *trusted)
{
	struct sockaddr_storage self = { .ss_family = AF_INET };

	((struct sockaddr_in *)&self)->sin_addr.s_addr = htonl(INADDR_LOOPBACK);
	if (read_list(reader, "allow", reader_value(reader, "allow"), allow) &&
	    !allow_admits(allow, &self))
		reader_warning(
			reader, "allow",
			"this shuts out this machine's own clients; add 127.0.0.1 to the list");

	const char *list = reader_value(reader, "trusted");
	if (list && strcasecmp(list, "none") == 0)
		trusted->restricted = true;
	else if (read_list(reader, "trusted", list, trusted) && !allow_admits(trusted, &self))
		reader_warning(reader, "trusted",
			       "this leaves out this machine's own clients, such as the web page; "
			       "add 127.0.0.1 to the list");
}

bool allow_admits(const struct allow_list *allow, const struct sockaddr_storage *peer)
{
	const struct in6_addr *v6 = &((const struct sockaddr_in6 *)peer)->sin6_addr;
	const uint8_t *bytes = v6->s6_addr;
	int family = peer->ss_family;

	if (family == AF_INET) {
		bytes = (const uint8_t *)&((const struct sockaddr_in *)peer)->sin_addr;
	} else if (family == AF_INET6 && IN6_IS_ADDR_V4MAPPED(v6)) {
		/* One socket from systemd may serve both families. */
		family = AF_INET;
		bytes += MAPPED_PREFIX_BYTES;
	}
	for (size_t i = 0; i < allow->count; i++) {
		const struct network *network = &allow->networks[i];

		if (family == network->family && bits_agree(bytes, network->bytes, network->bits))
			return true;
	}
	return !allow->restricted;
}

bool address_is_loopback(const struct sockaddr_storage *address)
{
	return allow_admits(&loopback, address);
}
