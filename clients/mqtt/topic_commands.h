/* topic_commands.h: carries out what is published to the topics under the bridge's prefix: screens,
 * notifications, acknowledgements and settings of the light. */
#ifndef CLIENTS_MQTT_TOPIC_COMMANDS_H
#define CLIENTS_MQTT_TOPIC_COMMANDS_H

#include "clients/messages/kept_cache.h"
#include "clients/mqtt/broker.h"
#include "clients/mqtt/settings.h"

struct topic_commands;

/* The arguments must outlive the new object. */
struct topic_commands *topic_commands_create(struct event_base *base,
					     const struct link_settings *settings,
					     struct broker *broker,
					     struct daemon_connection *connection,
					     struct kept_cache *screens);
/* The connection must have been destroyed first. */
void topic_commands_destroy(struct topic_commands *commands);

/* Call this for each new connection to the broker. */
void topic_commands_subscribe(const struct topic_commands *commands);
/* Call this for each new connection to the daemon. */
void topic_commands_restore(struct topic_commands *commands);

/* Ignores a message on any other topic. */
void topic_commands_take(struct topic_commands *commands, const struct mqtt_message *delivery);

/* A sender gets no reply, so a refusal goes to the log and to the error topic. The context is a
 * struct topic_commands. */
void topic_commands_complain(void *context, const char *topic, const char *error);

#endif
