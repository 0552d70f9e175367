#include "clients/stats/probes/link_news.h"

#include <unistd.h>

#include "common/host.h"

bool link_news_take(struct link_news *news, const char *root)
{
	if (news->started)
		return news->fd < 0 || host_watch_drain(news->fd);
	*news = (struct link_news){ true, root[0] ? -1 : host_watch_open() };
	return true;
}

void link_news_close(struct link_news *news)
{
	if (news->started && news->fd >= 0)
		close(news->fd);
}
