/* broker.h: the connection to the MQTT broker, in the event loop. It reconnects by itself. */
#ifndef CLIENTS_MQTT_BROKER_H
#define CLIENTS_MQTT_BROKER_H

#include <event2/event.h>

#include "clients/mqtt/broker_settings.h"

#define TOPIC_BYTES 256
#define BROKER_ABSENT_NS (2 * MINUTE)

struct broker;

struct mqtt_message {
	const char *topic;
	const char *payload; /* It has no terminator. */
	size_t size;
	bool replayed; /* The broker had retained it from before the subscription. */
};

/* Tells the sender on the topic what is wrong with its message. */
typedef void mqtt_complaint(void *context, const char *topic, const char *error);

struct broker_handler {
	/* A new connection is up, and has no subscriptions yet. */
	void (*connected)(void *context);
	void (*delivered)(void *context, const struct mqtt_message *message);
	/* This comes a few times in each keepalive interval while the broker is connected. */
	void (*ticked)(void *context);
	/* The broker has been away for BROKER_ABSENT_NS since the last connection. */
	void (*absent)(void *context);
};

/* The connection's will is "offline" on status_topic. All arguments must outlive the broker. */
struct broker *broker_create(struct event_base *base, const struct broker_settings *settings,
			     const char *client_id, const char *status_topic,
			     const struct broker_handler *handler, void *context);
/* Closes the connection without a goodbye, so that the broker publishes the will. */
void broker_destroy(struct broker *broker);

/* Closes the connection in the same way, and connects at once, since the arguments have changed. */
void broker_restart(struct broker *broker);

bool broker_is_connected(const struct broker *broker);
/* True while messages wait for the broker to take them. */
bool broker_is_backlogged(const struct broker *broker);

/* While reading is paused, further messages wait at the broker. */
void broker_pause(struct broker *broker, bool paused);

/* The next four do nothing while the broker is not connected. Subscriptions are counted, so a topic
 * is dropped only when each of its subscribers has left. */
void broker_subscribe(struct broker *broker, const char *topic);
void broker_unsubscribe(struct broker *broker, const char *topic);
/* Subscribes, and asks for the retained messages even if the topic has a subscriber already. */
void broker_subscribe_afresh(struct broker *broker, const char *topic);
void broker_publish(struct broker *broker, const char *topic, const void *payload, size_t size,
		    bool retained);

/* True if the text is UTF-8 that MQTT allows in a topic. */
bool broker_takes_text(const char *text);

#endif
