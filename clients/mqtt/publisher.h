/* publisher.h: tells the broker, and so Home Assistant, of the displays and their keys. */
#ifndef CLIENTS_MQTT_PUBLISHER_H
#define CLIENTS_MQTT_PUBLISHER_H

#include "clients/messages/kept_cache.h"
#include "clients/mqtt/broker.h"
#include "clients/mqtt/settings.h"

struct publisher;

/* The cache gets to review each status. The arguments must outlive the publisher. */
struct publisher *publisher_create(struct event_base *base, const struct link_settings *settings,
				   struct broker *broker, struct daemon_connection *connection,
				   struct kept_cache *screens);
/* The connection must have been destroyed first. */
void publisher_destroy(struct publisher *publisher);

/* Call this for each new connection to the daemon. */
void publisher_attach(struct publisher *publisher);
/* Call this for each lost connection and each failed attempt. Until then, "offline" is not sent. */
void publisher_detach(struct publisher *publisher);
void publisher_take_event(struct publisher *publisher, const struct daemon_event *event);

/* Call this after the keys or the interval of pictures have changed in the settings. */
void publisher_reload(struct publisher *publisher);

/* Publishes what has changed, at most ten times a second. */
void publisher_refresh(struct publisher *publisher);

/* Publishes everything again after the delay. */
void publisher_repeat(struct publisher *publisher, int64_t delay_ns);

#endif
