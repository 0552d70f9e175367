/* watchers.h: send a display's glass to the clients that asked to see it. */
#ifndef DAEMON_DISPLAY_WATCHERS_H
#define DAEMON_DISPLAY_WATCHERS_H

#include <stdbool.h>
#include <sys/queue.h>

#include "daemon/net/connection.h"
#include "protocol/snapshot.h"

/* One client's watch on one display. A zeroed watcher is stopped. */
struct watcher {
	TAILQ_ENTRY(watcher) entry;
	struct watchers *group; /* NULL while not watching */
	struct connection *connection;
	bool behind; /* The client has not been sent the latest picture. */
};

struct watchers {
	TAILQ_HEAD(watcher_list, watcher) list;
	char *line; /* the latest picture, formatted */
};

void watchers_init(struct watchers *group);
void watchers_close(struct watchers *group);

/* Sends the snapshot to every watcher, unless it is the same as the last. */
void watchers_publish(struct watchers *group, const struct snapshot *snapshot);

/* Ends any earlier watch. The watcher gets the current picture from watcher_catch_up(). */
void watcher_start(struct watcher *watcher, struct watchers *group, struct connection *connection);
void watcher_stop(struct watcher *watcher);

/* Sends the latest picture if the watcher lacks it and has room. A slow reader skips pictures. */
void watcher_catch_up(struct watcher *watcher);

#endif
