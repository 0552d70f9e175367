/* topic_commands.h: what is sent to the topics under the prefix. */
#ifndef CLIENTS_MQTT_TOPIC_COMMANDS_H
#define CLIENTS_MQTT_TOPIC_COMMANDS_H

#include "clients/messages/kept_cache.h"
#include "clients/messages/notifications.h"
#include "clients/mqtt/broker.h"
#include "clients/mqtt/settings.h"

/* Set the first three members and zero the rest. */
struct inbox {
	const struct mqtt_settings *settings;
	struct uplink *uplink;
	struct broker *broker;

	struct postings postings;
	struct notifications notifications;
	int64_t complaints_since_ns;
	int complaints;
};

/* Returns 0 or -ENOMEM; close it either way. */
int inbox_open(struct inbox *inbox, struct event_base *base);
void inbox_close(struct inbox *inbox);

/* For a new connection to the broker. */
void inbox_subscribe(const struct inbox *inbox);

/* For a new connection to the daemon; as remote.h's functions. */
int inbox_attach(struct inbox *inbox);

/* Other topics are ignored. */
void inbox_take(struct inbox *inbox, const struct mqtt_message *message);

/* A sender gets no reply, so a refusal goes to the log and to a topic. The context is the inbox. */
void inbox_complain(void *context, const char *topic, const char *error);

#endif
