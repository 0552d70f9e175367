/* The address that reaches the machine, and all that it has. */

#include "clients/stats/items.h"
#include "clients/stats/probes/netlink_watch.h"
#include "common/host.h"
#include "common/links.h"

struct known {
	struct netlink_watch news;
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
	struct known *known = sample->state;
	struct host_address *host = &known->host;

	if (netlink_watch_changed(&known->news, sample)) {
		addresses_free(&known->all);
		addresses_read(&known->all, root_of(sample));
		host_choose_address(host, &known->all, root_of(sample),
				    machine_of(sample)->interfaces);
	}
	publish_text(sample, "address", "%s", host->text);
	if (host->lost && open_item(sample, "cable", WORDS(host->interface)))
		publish_text(sample, ".trouble", "no link");
	for (size_t i = 0; i < known->all.count; i++)
		publish_address(sample, &known->all.list[i]);
}

static void free_known(void *state)
{
	struct known *known = state;

	netlink_watch_close(&known->news);
	addresses_free(&known->all);
}

const struct probe address_probe = { WORDS("address", "address.*", "address.*.name", "cable.*.name",
					   "cable.*.trouble"),
				     take,
				     .shown_ns = 4 * SECOND,
				     .watched_ns = MINUTE,
				     .state_bytes = sizeof(struct known),
				     .free_state = free_known };
