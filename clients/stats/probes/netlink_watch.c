#include "clients/stats/probes/netlink_watch.h"

#include <unistd.h>

#include "common/host.h"

/* The caller's last reading may have failed, say for lack of descriptors, so it is repeated. */
#define RECHECK_NS (10 * MINUTE)

bool netlink_watch_changed(struct netlink_watch *watch, const struct sample *sample)
{
	if (!watch->started)
		*watch = (struct netlink_watch){ true, root_of(sample)[0] ? -1 : host_watch_open(),
						 0 };
	if (watch->fd >= 0 && !host_watch_drain(watch->fd) && sample->now_ns < watch->recheck_ns)
		return false;
	watch->recheck_ns = sample->now_ns + RECHECK_NS;
	return true;
}

void netlink_watch_close(struct netlink_watch *watch)
{
	if (watch->started && watch->fd >= 0)
		close(watch->fd);
}
