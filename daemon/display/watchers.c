#include "daemon/display/watchers.h"

#include <stdlib.h>
#include <string.h>

/* This many watchers get a picture at once. The others get it in later turns of the loop. */
#define SERVED_AT_ONCE 8

void watchers_init(struct watchers *group)
{
	*group = (struct watchers){ .list = TAILQ_HEAD_INITIALIZER(group->list) };
}

void watchers_close(struct watchers *group)
{
	free(group->line);
}

void watchers_publish(struct watchers *group, const struct snapshot *snapshot)
{
	char *line = snapshot_format(snapshot);
	struct watcher *watcher;
	int count = 0;

	if (!line || (group->line && strcmp(line, group->line) == 0)) {
		free(line);
		return;
	}
	free(group->line);
	group->line = line;
	TAILQ_FOREACH (watcher, &group->list, entry) {
		watcher->behind = true;
		if (count++ < SERVED_AT_ONCE)
			watcher_catch_up(watcher);
		else if (!connection_is_blocked(watcher->connection))
			connection_send_later(watcher->connection, NULL);
	}
}

void watcher_start(struct watcher *watcher, struct watchers *group, struct connection *connection)
{
	watcher_stop(watcher);
	*watcher = (struct watcher){ .group = group, .connection = connection, .behind = true };
	TAILQ_INSERT_TAIL(&group->list, watcher, entry);
}

void watcher_stop(struct watcher *watcher)
{
	if (watcher->group)
		TAILQ_REMOVE(&watcher->group->list, watcher, entry);
	watcher->group = NULL;
}

void watcher_catch_up(struct watcher *watcher)
{
	if (!watcher->group || !watcher->behind || !watcher->group->line ||
	    connection_is_blocked(watcher->connection))
		return;
	watcher->behind = false;
	connection_send(watcher->connection, watcher->group->line);
}
