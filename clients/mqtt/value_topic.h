/* value_topic.h: the topic value/NAME below the prefix, which sets a shared value. */
#ifndef CLIENTS_MQTT_VALUE_TOPIC_H
#define CLIENTS_MQTT_VALUE_TOPIC_H

#include "clients/engine/config/settings.h"
#include "clients/mqtt/shares.h"

#define VALUE_TOPICS_MAX 1024

/* name is the rest of the message's topic. It may not be that of a [value] in the settings. Returns
 * false with the cause in error. A payload that cannot be read makes the value stale. */
bool value_topic_take(struct shares *shares, const struct engine_settings *settings,
		      const char *name, const struct mqtt_message *message,
		      char error[JSON_ERROR_BYTES]);

#endif
