/* subscribers.h: the clients that have asked to hear of changes and of keys. */
#ifndef DAEMON_NET_SUBSCRIBERS_H
#define DAEMON_NET_SUBSCRIBERS_H

#include <sys/queue.h>

#include "daemon/net/connection.h"

enum topic {
	TOPIC_STATUS,
	TOPIC_GLASS,
	TOPIC_KEYS,
	TOPICS,
};

/* One client's wish for one topic. Start from a zeroed one. */
struct subscription {
	LIST_ENTRY(subscription) entry;
	struct connection *connection; /* NULL while it has none */
};

/* Start from a zeroed one. */
struct subscribers {
	LIST_HEAD(, subscription) to[TOPICS];
};

extern const char *const topic_names[TOPICS];

/* Both may be repeated. */
void subscription_start(struct subscription *subscription, struct subscribers *all,
			enum topic topic, struct connection *connection);
void subscription_stop(struct subscription *subscription);

/* Ends the subscriptions that it answers, so that a client hears of no more changes than it can
 * keep up with. */
void subscribers_notify(struct subscribers *all, enum topic topic);

void subscribers_notify_key(const struct subscribers *all, const char *display, const char *key);

#endif
