/* netlink_watch.h: tells a probe when it has to read the interfaces, addresses or routes again. */
#ifndef CLIENTS_STATS_PROBES_NETLINK_WATCH_H
#define CLIENTS_STATS_PROBES_NETLINK_WATCH_H

#include "clients/stats/machine.h"

/* A zeroed watch opens its socket at the first call. */
struct netlink_watch {
	bool started;
	int fd;
	int64_t recheck_ns; /* when to report a change even if the kernel has announced none */
};

/* True if the kernel has announced a change since the last call. It is also true at the first call
 * and every ten minutes. Under a root it is always true, since we get no events from there. */
bool netlink_watch_changed(struct netlink_watch *watch, const struct sample *sample);
void netlink_watch_close(struct netlink_watch *watch);

#endif
