/* The address that best reaches the machine, and the list of all its addresses. */

#include "clients/stats/items.h"
#include "clients/stats/probes/netlink_watch.h"
#include "common/host.h"
#include "common/links.h"

struct cache {
	struct netlink_watch watch;
	struct addresses all;
	struct host_address host;
};

static void publish_address(struct sample *sample, const struct address *address)
{
	char text[INET6_ADDRSTRLEN], interface[IF_NAMESIZE];

	memcpy(interface, address->interface, sizeof(interface));
	if (address->family == AF_UNSPEC || !address->running || address->temporary ||
	    link_is_inner(interface) ||
	    !open_item(sample, "address", WORDS(interface[0] ? interface : "other")))
		return;
	publish_text(sample, "", "%s", address_format(address, text));
}

static void take(struct sample *sample)
{
	struct cache *cache = sample->state;
	struct host_address *host = &cache->host;

	if (netlink_watch_changed(&cache->watch, sample)) {
		addresses_free(&cache->all);
		addresses_read(&cache->all, root_of(sample));
		host_choose_address(host, &cache->all, root_of(sample),
				    machine_of(sample)->interfaces);
	}
	publish_text(sample, "address", "%s", host->text);
	if (host->lost && open_item(sample, "cable", WORDS(host->interface)))
		publish_text(sample, ".trouble", "no link");
	for (size_t i = 0; i < cache->all.count; i++)
		publish_address(sample, &cache->all.list[i]);
}

static void free_cache(void *state)
{
	struct cache *cache = state;

	netlink_watch_close(&cache->watch);
	addresses_free(&cache->all);
}

const struct probe address_probe = { WORDS("address", "address.*", "address.*.name", "cable.*.name",
					   "cable.*.trouble"),
				     take,
				     .shown_ns = 4 * SECOND,
				     .watched_ns = MINUTE,
				     .state_bytes = sizeof(struct cache),
				     .free_state = free_cache };
