#include "daemon/net/subscribers.h"

#include <stdio.h>
#include <stdlib.h>

#include "common/text.h"
#include "protocol/token.h"

const char *const topic_names[TOPICS] = { "status", "glass", "keys", "displays" };

void subscription_start(struct subscription *subscription, struct subscribers *all,
			enum topic topic, struct connection *connection)
{
	subscription_stop(subscription);
	subscription->connection = connection;
	LIST_INSERT_HEAD(&all->to[topic], subscription, entry);
}

void subscription_stop(struct subscription *subscription)
{
	if (subscription->connection)
		LIST_REMOVE(subscription, entry);
	subscription->connection = NULL;
}

void subscribers_notify(struct subscribers *all, enum topic topic)
{
	for (struct subscription *first; (first = LIST_FIRST(&all->to[topic]));) {
		char line[32];

		snprintf(line, sizeof(line), "changed %s", topic_names[topic]);
		connection_send_later(first->connection, line);
		subscription_stop(first);
	}
}

void subscribers_notify_key(const struct subscribers *all, const char *display, const char *key)
{
	char name[128], line[512];
	char *quoted = LIST_EMPTY(&all->to[TOPIC_KEYS])
			       ? NULL
			       : token_quote(text_to_utf8(name, sizeof(name), key));
	const struct subscription *subscription;

	if (!quoted)
		return;
	snprintf(line, sizeof(line), "pressed display %s key %s", display, quoted);
	LIST_FOREACH (subscription, &all->to[TOPIC_KEYS], entry)
		connection_send_later(subscription->connection, line);
	free(quoted);
}
