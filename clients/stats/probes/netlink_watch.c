#include "clients/stats/probes/netlink_watch.h"

#include <unistd.h>

#include "common/host.h"

/* A look may have failed, for lack of descriptors say. */
#define LOOK_AGAIN_MS 600000

bool netlink_watch_changed(struct netlink_watch *news, const struct sample *sample)
{
	if (!news->started)
		*news = (struct netlink_watch){ true, sample->root[0] ? -1 : host_watch_open(), 0 };
	if (news->fd >= 0 && !host_watch_drain(news->fd) && sample->now_ms < news->look_ms)
		return false;
	news->look_ms = sample->now_ms + LOOK_AGAIN_MS;
	return true;
}

void netlink_watch_close(struct netlink_watch *news)
{
	if (news->started && news->fd >= 0)
		close(news->fd);
}
