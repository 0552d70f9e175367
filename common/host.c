#include "common/host.h"

#include <arpa/inet.h>
#include <errno.h>
#include <ifaddrs.h>
#include <linux/rtnetlink.h>
#include <net/if.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "common/util.h"

/* Networks that exist only inside this machine or behind a tunnel. */
static const char *const inner_prefixes[] = { "docker", "br-",	     "veth", "virbr",	"lxcbr",
					      "lxdbr",	"podman",    "cni",  "flannel", "tun",
					      "wg",	"tailscale", "zt" };

static const void *address_of(const struct ifaddrs *entry)
{
	const struct sockaddr *address = entry->ifa_addr;

	if (address && address->sa_family == AF_INET)
		return &((const struct sockaddr_in *)(const void *)address)->sin_addr;
	if (address && address->sa_family == AF_INET6) {
		const struct in6_addr *v6 =
			&((const struct sockaddr_in6 *)(const void *)address)->sin6_addr;

		return IN6_IS_ADDR_LINKLOCAL(v6) ? NULL : v6;
	}
	return NULL;
}

/* Higher is better; 0 is of no use. */
static int rate(const struct ifaddrs *entry)
{
	if (!address_of(entry) || (entry->ifa_flags & IFF_LOOPBACK) || !(entry->ifa_flags & IFF_UP))
		return 0;

	int rating = entry->ifa_addr->sa_family == AF_INET ? 2 : 1;
	for (size_t i = 0; i < ARRAY_SIZE(inner_prefixes); i++) {
		if (starts_with(entry->ifa_name, inner_prefixes[i]))
			return rating;
	}
	return rating + (entry->ifa_flags & IFF_RUNNING ? 4 : 2);
}

void host_read(struct host *host)
{
	struct ifaddrs *entries;
	int best = 0;

	memset(host, 0, sizeof(*host));
	gethostname(host->name, sizeof(host->name) - 1);
	host->name[strcspn(host->name, ".")] = '\0';

	snprintf(host->address, sizeof(host->address), "no network");
	if (getifaddrs(&entries) < 0)
		return;
	for (const struct ifaddrs *entry = entries; entry; entry = entry->ifa_next) {
		if (rate(entry) > best) {
			best = rate(entry);
			inet_ntop(entry->ifa_addr->sa_family, address_of(entry), host->address,
				  sizeof(host->address));
		}
	}
	freeifaddrs(entries);
}

int host_watch_open(void)
{
	struct sockaddr_nl groups = { .nl_family = AF_NETLINK,
				      .nl_groups = RTMGRP_IPV4_IFADDR | RTMGRP_IPV6_IFADDR };
	int fd = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC | SOCK_NONBLOCK, NETLINK_ROUTE);

	if (fd >= 0 && bind(fd, (struct sockaddr *)&groups, sizeof(groups)) < 0) {
		close(fd);
		return -1;
	}
	return fd;
}

void host_watch_drain(int fd)
{
	char message[64];

	/* What a message says does not matter, nor that some were lost. */
	while (recv(fd, message, sizeof(message), 0) > 0 || errno == ENOBUFS)
		errno = 0;
}
