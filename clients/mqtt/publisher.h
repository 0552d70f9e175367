/* publisher.h: tell the broker, and Home Assistant, of the displays and their keys. */
#ifndef CLIENTS_MQTT_PUBLISHER_H
#define CLIENTS_MQTT_PUBLISHER_H

#include "clients/messages/kept_cache.h"
#include "clients/mqtt/retained.h"
#include "clients/mqtt/settings.h"

/* Set the first members and zero the rest. */
struct publisher {
	const struct mqtt_settings *settings;
	struct uplink *uplink;
	struct postings *postings; /* which get to see each status */
	struct retained retained;

	json_t *devices; /* by display, what Home Assistant was last told */
	json_t *keys;	 /* the names of those that it is told of */
	bool trusted;	 /* with the keys and the glass */
	int64_t refreshed_ns, pictured_ns;
	struct timer refresh, picture, repeat;
};

/* Returns 0 or -ENOMEM; close it either way. */
int publisher_open(struct publisher *publisher, struct event_base *base);
void publisher_close(struct publisher *publisher);

/* For a new connection to the daemon; as remote.h's functions. */
int publisher_attach(struct publisher *publisher);

/* Takes a line that the daemon sent unasked. */
void publisher_hear(struct publisher *publisher, const char *line);

/* Publishes what has changed, soon. */
void publisher_refresh(struct publisher *publisher);

/* Publishes everything again after so long, or for 0 at once. */
void publisher_repeat(struct publisher *publisher, int64_t delay_ns);

#endif
