/* subscribers.h: the clients that have asked to hear of changes and of keys. */
#ifndef DAEMON_NET_SUBSCRIBERS_H
#define DAEMON_NET_SUBSCRIBERS_H

#include <sys/queue.h>

#include "daemon/net/connection.h"

enum topic {
	TOPIC_STATUS,
	TOPIC_GLASS,
	TOPIC_KEYS,
	TOPIC_DISPLAYS, /* A reload may have changed what display_get says. */
	TOPICS,
};

/* One client's subscription to one topic. A zeroed subscription is stopped. */
struct subscription {
	LIST_ENTRY(subscription) entry;
	struct connection *connection; /* NULL while stopped */
};

/* The subscriptions to each topic. A zeroed struct has none. */
struct subscribers {
	LIST_HEAD(, subscription) to[TOPICS];
};

extern const char *const topic_names[TOPICS];

/* Starting or stopping a subscription twice is harmless. */
void subscription_start(struct subscription *subscription, struct subscribers *all,
			enum topic topic, struct connection *connection);
void subscription_stop(struct subscription *subscription);

/* Sends "changed TOPIC" to the topic's subscribers and ends their subscriptions. A client has to
 * subscribe again, so it never hears of more changes than it can keep up with. */
void subscribers_notify(struct subscribers *all, enum topic topic);

void subscribers_notify_key(const struct subscribers *all, const char *display, const char *key);

#endif
