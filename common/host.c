#include "common/host.h"

#include <errno.h>
#include <limits.h>
#include <linux/rtnetlink.h>
#include <unistd.h>

#include "common/files.h"
#include "common/links.h"
#include "common/patterns.h"

#define MASTERS_MAX 3

/* How widely an address can be reached, from worst to best. */
enum reach {
	UNREACHABLE,
	INNER,
	LINK_LOCAL,
	UNROUTED,
	TUNNELLED,
	ROUTED,
};

void host_read_name(char name[HOST_NAME_BYTES], const char *root)
{
	memset(name, 0, HOST_NAME_BYTES);
	if (!root[0] || !read_text(name, HOST_NAME_BYTES, root, "etc/hostname"))
		gethostname(name, HOST_NAME_BYTES - 1);
	name[strcspn(name, ".\n")] = '\0';
}

/* Returns the best default route of the address's interface, preferring its own family. */
static const struct route *route_of(const struct addresses *addresses,
				    const struct address *address)
{
	const struct route *best = NULL;

	for (size_t i = 0; i < addresses->routes.count; i++) {
		const struct route *route = &addresses->routes.list[i];

		if (route->network.prefix > 0 ||
		    strcmp(route->network.interface, address->interface) != 0)
			continue;
		if (!best || (route->network.family == best->network.family
				      ? route->metric < best->metric
				      : route->network.family == address->family))
			best = route;
	}
	return best;
}

static enum reach reach_of(const struct addresses *addresses, const struct address *address)
{
	bool inner = link_is_inner(address->interface),
	     tunnel = link_is_tunnel(address->interface) || !address->interface[0];

	if (address->family == AF_INET && address->bytes[0] == 169 && address->bytes[1] == 254)
		return inner ? INNER : LINK_LOCAL;
	if (route_of(addresses, address))
		return tunnel ? TUNNELLED : ROUTED;
	return inner || tunnel ? INNER : UNROUTED;
}

/* Higher is better. IPv4 is shorter to read, and an address in the gateway's subnet is no alias. */
static int64_t score(const struct addresses *addresses, const struct address *address)
{
	const struct route *route = route_of(addresses, address);
	bool ipv4 = address->family == AF_INET;
	int64_t bits = reach_of(addresses, address);

	bits = bits << 1 | ipv4;
	bits = bits << 1 | (route && route->network.family == address->family);
	bits = bits << 32 | (route ? UINT32_MAX - (uint32_t)route->metric : 0);
	bits = bits << 1 | (route && address_shares(address, &route->network, address->prefix));
	bits = bits << 1 | !address->temporary;
	return bits << 1 | (ipv4 || address->bytes[0] < 0xfc);
}

/* True if the patterns name the interface, or a port of it: a bond or bridge holds the address. */
static bool is_chosen(const struct addresses *addresses, const char *interface, const char *root,
		      const char *interfaces)
{
	char folder[PATH_MAX], name[IF_NAMESIZE];

	for (size_t i = 0; i < addresses->count; i++) {
		memcpy(name, addresses->list[i].interface, sizeof(name));
		if (patterns_find(interfaces, name) < 0)
			continue;
		for (int level = 0; level <= MASTERS_MAX && name[0]; level++) {
			if (strcmp(name, interface) == 0)
				return true;
			snprintf(folder, sizeof(folder), "%s/sys/class/net/%s", root, name);
			read_link_name(name, sizeof(name), folder, "master");
		}
	}
	return !interfaces[0];
}

/* Returns the best address of the interfaces with a carrier, or of those without if !running. */
static const struct address *find_best(const struct addresses *addresses, bool running,
				       const char *root, const char *interfaces)
{
	const struct address *best = NULL;

	for (size_t i = 0; i < addresses->count; i++) {
		const struct address *address = &addresses->list[i];

		if (address->family != AF_UNSPEC && address->running == running &&
		    (!best || score(addresses, address) > score(addresses, best)) &&
		    is_chosen(addresses, address->interface, root, interfaces))
			best = address;
	}
	return best;
}

/* True if an interface that matches the patterns is up but has no carrier. */
static bool lacks_carrier(const struct addresses *addresses, const char *patterns)
{
	for (size_t i = 0; i < addresses->count; i++) {
		const struct address *link = &addresses->list[i];

		if (!link->running && !link_is_inner(link->interface) &&
		    patterns_find(patterns, link->interface) >= 0)
			return true;
	}
	return false;
}

void host_choose_address(struct host_address *host, const struct addresses *addresses,
			 const char *root, const char *interfaces)
{
	const struct address *best = find_best(addresses, true, root, interfaces);

	/* If the preferred interfaces simply have no address, any interface will do. */
	if (!best && !lacks_carrier(addresses, interfaces)) {
		interfaces = "";
		best = find_best(addresses, true, root, interfaces);
	}

	const struct address *dead = find_best(addresses, false, root, interfaces);
	enum reach reach = best ? reach_of(addresses, best) : UNREACHABLE;

	if (best && interfaces[0] && reach < UNROUTED)
		reach = UNROUTED;
	if (reach < ROUTED && dead && reach_of(addresses, dead) == ROUTED)
		memcpy(host->interface, dead->interface, sizeof(host->interface));
	host->lost = reach < ROUTED && lacks_carrier(addresses, host->interface);
	if (host->lost ||
	    (reach <= INNER && lacks_carrier(addresses, interfaces[0] ? interfaces : "*"))) {
		snprintf(host->text, sizeof(host->text), "no link");
	} else if (best) {
		address_format(best, host->text);
		if (reach >= UNROUTED)
			memcpy(host->interface, best->interface, sizeof(host->interface));
	} else {
		snprintf(host->text, sizeof(host->text), "no network");
	}
}

int host_watch_open(void)
{
	struct sockaddr_nl groups = { .nl_family = AF_NETLINK,
				      .nl_groups = RTMGRP_LINK | RTMGRP_IPV4_IFADDR |
						   RTMGRP_IPV6_IFADDR | RTMGRP_IPV4_ROUTE |
						   RTMGRP_IPV6_ROUTE };
	int fd = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC | SOCK_NONBLOCK, NETLINK_ROUTE);

	if (fd >= 0 && bind(fd, (struct sockaddr *)&groups, sizeof(groups)) < 0) {
		close(fd);
		return -1;
	}
	return fd;
}

bool host_watch_drain(int fd)
{
	char message[64];
	bool news = false;

	/* Any message means a change, and so does ENOBUFS, which says that some were lost. */
	for (errno = 0; recv(fd, message, sizeof(message), 0) > 0 || errno == ENOBUFS; errno = 0)
		news = true;
	return news;
}
