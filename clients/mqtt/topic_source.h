/* topic_source.h: what a [value NAME] of the bridge says, and what it makes of one message. */
#ifndef CLIENTS_MQTT_TOPIC_SOURCE_H
#define CLIENTS_MQTT_TOPIC_SOURCE_H

#include "clients/engine/sampling/source.h"
#include "clients/engine/values/json_list.h"
#include "clients/mqtt/broker.h"

#define TOPIC_PAYLOAD_MAX (256 << 10)

void topic_read_keys(struct reader *reader, struct own_value *value);

/* Returns false unless the topic is one of the value's. level gets what the + or the # stands for,
 * or "" if there is neither. */
bool topic_matches(const struct own_value *value, const char *topic, char level[TOPIC_BYTES]);

/* Fills an empty list, which the caller frees. Without a star in the json path, the list gets one
 * item without a name. With PAYLOAD_READ, error is "" unless a reading has a fault. */
enum payload_result topic_read_message(const struct own_value *value,
				       const struct mqtt_message *message, struct json_list *list,
				       char error[JSON_ERROR_BYTES]);

#endif
