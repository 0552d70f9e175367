/* The address that reaches the machine, and all that it has. */

#include "clients/stats/sample.h"
#include "common/host.h"
#include "common/links.h"

static void publish_address(struct sample *sample, const struct address *address)
{
	char text[INET6_ADDRSTRLEN], interface[IF_NAMESIZE];

	memcpy(interface, address->interface, sizeof(interface));
	if (address->family == AF_UNSPEC || !address->running || address->fleeting ||
	    link_is_inner(interface) ||
	    !open_item(sample, "address", WORDS(interface[0] ? interface : "other")))
		return;
	publish_text(sample, "", "%s", address_format(address, text));
}

static void take(struct sample *sample)
{
	struct host_address *host = sample->state;
	struct addresses all;

	addresses_read(&all, sample->root);
	host_choose_address(host, &all, sample->root, sample->machine->interfaces);
	publish_text(sample, "address", "%s", host->text);
	if (host->lost && open_item(sample, "cable", WORDS(host->interface)))
		publish_text(sample, ".trouble", "no link");
	for (size_t i = 0; i < all.count; i++)
		publish_address(sample, &all.list[i]);
	addresses_free(&all);
}

const struct probe address_probe = {
	WORDS("address", "address.*", "address.*.name", "cable.*.name", "cable.*.trouble"), take,
	.shown_ms = 10000, .watched_ms = 60000, .state_bytes = sizeof(struct host_address)
};
