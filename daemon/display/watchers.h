/* watchers.h: send a display's glass to the clients that asked to see it. */
#ifndef DAEMON_DISPLAY_WATCHERS_H
#define DAEMON_DISPLAY_WATCHERS_H

#include <stdbool.h>
#include <sys/queue.h>

#include "daemon/net/connection.h"
#include "protocol/snapshot.h"

/* Start from a zeroed one. */
struct watcher {
	TAILQ_ENTRY(watcher) entry;
	struct watchers *group; /* NULL while not watching */
	struct connection *connection;
	bool behind; /* it has not been sent the latest picture */
};

struct watchers {
	TAILQ_HEAD(watcher_list, watcher) list;
	char *line; /* the latest picture, for the group's owner to free */
};

/* Sends it if it has changed. */
void watchers_publish(struct watchers *group, const struct snapshot *snapshot);

/* It is behind until it has caught up. A watcher sees one display at a time. */
void watcher_start(struct watcher *watcher, struct watchers *group, struct connection *connection);
void watcher_stop(struct watcher *watcher);

/* A slow reader skips pictures; call this when it has read what it was sent. */
void watcher_catch_up(struct watcher *watcher);

#endif
