/* topics.h: the names of the topics. */
#ifndef CLIENTS_MQTT_TOPICS_H
#define CLIENTS_MQTT_TOPICS_H

#include "clients/mqtt/broker.h"
#include "clients/mqtt/settings.h"

/* What the names of the topics below a display end in. */
#define LEAF_NOTIFY "notify"
#define LEAF_LIGHT "light"
#define LEAF_BRIGHTNESS "brightness"
#define LEAF_SET "/set"
#define LEAF_KEY "key"
#define LEAF_SCREEN "screen"
#define LEAF_HEALTH "health"
#define LEAF_ERROR "error"
#define LEAF_PICTURE "picture"

/* Each lasts to the end of the statement that asks for it. */
struct topic {
	char name[4 * TOPIC_BYTES];
};

struct topic topic_of_bridge(const struct mqtt_settings *settings, const char *leaf);
struct topic topic_of_display(const struct mqtt_settings *settings, const char *display,
			      const char *leaf);
struct topic topic_of_discovery(const struct mqtt_settings *settings, const char *display);

/* The prefix and a name, in the characters that Home Assistant and every broker take in an id. */
struct topic topic_identifier(const struct mqtt_settings *settings, const char *name);

#endif
