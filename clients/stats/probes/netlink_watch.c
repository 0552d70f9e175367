#include "clients/stats/probes/netlink_watch.h"

#include <unistd.h>

#include "common/host.h"

/* A look may have failed, for lack of descriptors say. */
#define LOOK_AGAIN_NS (10 * MINUTE)

bool netlink_watch_changed(struct netlink_watch *news, const struct sample *sample)
{
	if (!news->started)
		*news = (struct netlink_watch){ true, root_of(sample)[0] ? -1 : host_watch_open(),
						0 };
	if (news->fd >= 0 && !host_watch_drain(news->fd) && sample->now_ns < news->look_ns)
		return false;
	news->look_ns = sample->now_ns + LOOK_AGAIN_NS;
	return true;
}

void netlink_watch_close(struct netlink_watch *news)
{
	if (news->started && news->fd >= 0)
		close(news->fd);
}
