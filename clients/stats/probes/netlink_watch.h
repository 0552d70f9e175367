/* netlink_watch.h: whether the interfaces, addresses or routes may have changed since the last
 * look. */
#ifndef CLIENTS_STATS_PROBES_NETLINK_WATCH_H
#define CLIENTS_STATS_PROBES_NETLINK_WATCH_H

#include "clients/stats/items.h"

/* Start from a zeroed one. */
struct netlink_watch {
	bool started;
	int fd;
	int64_t recheck_ns; /* the next without news */
};

/* Always true at first, now and then, and under a root, of whose interfaces the kernel tells us
 * nothing. */
bool netlink_watch_changed(struct netlink_watch *watch, const struct sample *sample);
void netlink_watch_close(struct netlink_watch *watch);

#endif
