#include "common/addresses.h"

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <limits.h>
#include <linux/if_addr.h>
#include <net/route.h>
#include <stdlib.h>

#include "common/files.h"
#include "common/links.h"

/* A router may have a million routes, so only the start of each table is read. */
#define LINES_MAX 20000
#define FIELDS_MAX 12

/* A line of a table in /proc/net. */
struct line {
	char text[256];
	char *fields[FIELDS_MAX];
	int count, number;
};

/* Splits the next line into fields. At the end it closes the file, which may be NULL. */
static bool next_line(FILE *file, struct line *line)
{
	char *rest;

	if (!file)
		return false;
	if (line->number++ == LINES_MAX || !fgets(line->text, sizeof(line->text), file)) {
		fclose(file);
		return false;
	}
	line->count = 0;
	for (char *field = strtok_r(line->text, " \t\n", &rest); field && line->count < FIELDS_MAX;
	     field = strtok_r(NULL, " \t\n", &rest))
		line->fields[line->count++] = field;
	return true;
}

static uint32_t hex(const char *field)
{
	return (uint32_t)strtoul(field, NULL, 16);
}

static struct address make_address(const char *interface, int family, const void *bytes, int prefix)
{
	struct address address = { .family = family, .prefix = prefix };

	snprintf(address.interface, sizeof(address.interface), "%.*s", (int)strcspn(interface, ":"),
		 interface);
	if (bytes)
		memcpy(address.bytes, bytes, family == AF_INET ? 4 : 16);
	return address;
}

static struct address make_ipv6(const char *interface, const char *digits, int prefix)
{
	uint8_t bytes[16] = { 0 };

	for (size_t i = 0; i < sizeof(bytes) && strlen(digits) == 2 * sizeof(bytes); i++)
		bytes[i] = (uint8_t)hex((char[]){ digits[2 * i], digits[2 * i + 1], '\0' });
	return make_address(interface, AF_INET6, bytes, prefix);
}

static void add_address(struct addresses *addresses, struct address address)
{
	struct address *added = strcmp(address.interface, "lo") != 0 ? ARRAY_ADD(addresses) : NULL;

	if (added)
		*added = address;
}

static void add_route(struct addresses *addresses, struct address network, int64_t metric,
		      uint32_t flags)
{
	struct route *route =
		!(flags & RTF_REJECT) && (network.prefix == 0 || !(flags & RTF_GATEWAY))
			? ARRAY_ADD(&addresses->routes)
			: NULL;

	if (route)
		*route = (struct route){ network, metric };
}

static void read_routes(struct addresses *addresses, const char *net)
{
	FILE *file = open_file(net, "route");

	for (struct line line = { 0 }; next_line(file, &line);) {
		if (line.count < 8 || strcmp(line.fields[0], "Iface") == 0)
			continue;

		int prefix = __builtin_popcount(hex(line.fields[7]));
		uint32_t bytes = hex(line.fields[prefix ? 1 : 2]);
		add_route(addresses, make_address(line.fields[0], AF_INET, &bytes, prefix),
			  strtoll(line.fields[6], NULL, 10), hex(line.fields[3]));
	}
	file = open_file(net, "ipv6_route");
	for (struct line line = { 0 }; next_line(file, &line);) {
		if (line.count == 10 && hex(line.fields[1]) == 0)
			add_route(addresses, make_ipv6(line.fields[9], line.fields[4], 0),
				  hex(line.fields[5]), hex(line.fields[8]));
	}
}

static void read_own(struct addresses *addresses)
{
	struct ifaddrs *entries;

	if (getifaddrs(&entries) < 0)
		return;
	for (const struct ifaddrs *entry = entries; entry; entry = entry->ifa_next) {
		const struct sockaddr_in *ipv4 = (const void *)entry->ifa_addr,
					 *mask = (const void *)entry->ifa_netmask;
		struct address link = make_address(entry->ifa_name, AF_UNSPEC, NULL, 0);

		link.running = entry->ifa_flags & IFF_RUNNING;
		if (ipv4 && ipv4->sin_family == AF_INET && mask)
			add_address(addresses,
				    make_address(entry->ifa_name, AF_INET, &ipv4->sin_addr,
						 __builtin_popcount(mask->sin_addr.s_addr)));
		else if ((entry->ifa_flags & IFF_UP) && (!ipv4 || ipv4->sin_family == AF_PACKET))
			add_address(addresses, link);
	}
	freeifaddrs(entries);
}

/* The kernel's fib_trie names no interfaces, so an address takes that of its narrowest route. */
static void add_local(struct addresses *addresses, struct address address)
{
	for (size_t i = 0; i < addresses->count; i++) {
		if (address_shares(&addresses->list[i], &address, 32))
			return;
	}
	for (size_t i = 0; i < addresses->routes.count; i++) {
		const struct address *network = &addresses->routes.list[i].network;

		if (network->prefix > address.prefix &&
		    address_shares(network, &address, network->prefix))
			address = make_address(network->interface, AF_INET, address.bytes,
					       network->prefix);
	}
	if (address.bytes[0] != IN_LOOPBACKNET)
		add_address(addresses, address);
}

static void read_under_root(struct addresses *addresses, const char *root, const char *net)
{
	FILE *file = open_file(net, "fib_trie");
	struct address leaf = { .family = AF_INET };
	glob_t links;

	for (struct line line = { 0 }; next_line(file, &line);) {
		if (line.count == 2 && strcmp(line.fields[0], "|--") == 0)
			inet_pton(AF_INET, line.fields[1], leaf.bytes);
		else if (line.count == 3 && strcmp(line.fields[0], "/32") == 0 &&
			 strcmp(line.fields[2], "LOCAL") == 0)
			add_local(addresses, leaf);
	}
	find_paths(&links, root, "sys/class/net/*");
	for (size_t i = 0; i < links.gl_pathc; i++) {
		struct address link =
			make_address(last_part(links.gl_pathv[i]), AF_UNSPEC, NULL, 0);
		enum link_state state = link_state(root, link.interface);

		link.running = state == LINK_UP;
		if (state != LINK_OFF)
			add_address(addresses, link);
	}
	globfree(&links);
}

static void read_ipv6(struct addresses *addresses, const char *net)
{
	FILE *file = open_file(net, "if_inet6");

	for (struct line line = { 0 }; next_line(file, &line);) {
		if (line.count != 6 || hex(line.fields[3]) != 0 ||
		    (hex(line.fields[4]) & IFA_F_DADFAILED))
			continue;

		struct address address = make_ipv6(line.fields[5], line.fields[0],
						   (int)min64(hex(line.fields[2]), 128));
		address.temporary = hex(line.fields[4]) & (IFA_F_TEMPORARY | IFA_F_DEPRECATED);
		add_address(addresses, address);
	}
}

static bool is_running(const struct addresses *addresses, const char *interface)
{
	for (size_t i = 0; i < addresses->count; i++) {
		const struct address *link = &addresses->list[i];

		if (link->family == AF_UNSPEC && strcmp(link->interface, interface) == 0)
			return link->running;
	}
	return !interface[0];
}

void addresses_read(struct addresses *addresses, const char *root)
{
	char net[PATH_MAX];

	*addresses = (struct addresses){ 0 };
	snprintf(net, sizeof(net), "%s/proc/1/net", root);

	bool own = !root[0] || !path_exists(net, "fib_trie");
	if (own)
		snprintf(net, sizeof(net), "/proc/self/net");
	read_routes(addresses, net);
	if (own)
		read_own(addresses);
	else
		read_under_root(addresses, root, net);
	read_ipv6(addresses, net);
	for (size_t i = 0; i < addresses->count; i++) {
		struct address *address = &addresses->list[i];

		if (address->family != AF_UNSPEC)
			address->running = is_running(addresses, address->interface) &&
					   !(own && link_is_cut_off("", address->interface));
	}
}

void addresses_free(struct addresses *addresses)
{
	free(addresses->list);
	free(addresses->routes.list);
}

bool bits_agree(const uint8_t *a, const uint8_t *b, int bits)
{
	int whole = bits / 8, rest = bits % 8;

	return memcmp(a, b, (size_t)whole) == 0 &&
	       (rest == 0 || (a[whole] ^ b[whole]) >> (8 - rest) == 0);
}

bool address_shares(const struct address *a, const struct address *b, int bits)
{
	return a->family == b->family && bits_agree(a->bytes, b->bytes, bits);
}

const char *address_format(const struct address *address, char text[INET6_ADDRSTRLEN])
{
	return inet_ntop(address->family, address->bytes, text, INET6_ADDRSTRLEN);
}
