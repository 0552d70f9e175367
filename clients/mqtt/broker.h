/* broker.h: the connection to the broker, under libevent. It comes back by itself. */
#ifndef CLIENTS_MQTT_BROKER_H
#define CLIENTS_MQTT_BROKER_H

#include <event2/event.h>

#include "clients/mqtt/broker_settings.h"

struct broker;

struct mqtt_message {
	const char *topic;
	const char *payload; /* with no terminator */
	size_t size;
	bool replayed; /* it was retained from before the subscription */
};

struct broker_handler {
	/* For each new connection, which starts with no subscriptions. */
	void (*connected)(void *context);
	void (*delivered)(void *context, const struct mqtt_message *message);
	/* A few times in each keepalive, while it is connected. */
	void (*ticked)(void *context);
};

/* The will is "offline" on status_topic. All of these must outlive it. NULL without memory. */
struct broker *broker_create(struct event_base *base, const struct broker_settings *settings,
			     const char *client_id, const char *status_topic,
			     const struct broker_handler *handler, void *context);
/* It does not say goodbye, so the broker publishes the will. */
void broker_destroy(struct broker *broker);

bool broker_is_connected(const struct broker *broker);

/* These do nothing while it is not connected. */
void broker_subscribe(struct broker *broker, const char *topic);
void broker_publish(struct broker *broker, const char *topic, const void *payload, size_t size,
		    bool retained);

#endif
