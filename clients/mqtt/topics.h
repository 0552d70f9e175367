/* topics.h: builds the names of the bridge's MQTT topics. */
#ifndef CLIENTS_MQTT_TOPICS_H
#define CLIENTS_MQTT_TOPICS_H

#include "clients/mqtt/broker.h"
#include "clients/mqtt/settings.h"

/* These are the last levels of a display's topics. */
#define LEAF_NOTIFY "notify"
#define LEAF_LIGHT "light"
#define LEAF_BRIGHTNESS "brightness"
#define LEAF_SET "/set"
#define LEAF_KEY "key"
#define LEAF_SCREEN "screen"
#define LEAF_HEALTH "health"
#define LEAF_ERROR "error"
#define LEAF_PICTURE "picture"

/* These are directly below the prefix. */
#define LEAF_VALUE "value"
#define LEAF_ACK "ack"
#define LEAF_ACK_ALL LEAF_ACK "/all"

/* A topic is returned by value, so a pointer to its name lasts only for the calling statement. */
struct topic {
	char name[4 * TOPIC_BYTES];
};

struct topic topic_of_bridge(const struct link_settings *settings, const char *leaf);
struct topic topic_of_display(const struct link_settings *settings, const char *display,
			      const char *leaf);
struct topic topic_of_discovery(const struct link_settings *settings, const char *display);

/* Joins the prefix and the name into an id. Characters that Home Assistant or a broker might refuse
 * are escaped. */
struct topic topic_identifier(const struct link_settings *settings, const char *name);

#endif
