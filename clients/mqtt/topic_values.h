/* topic_values.h: the bridge's source for [value NAME], whose readings come on the user's topics.
 */
#ifndef CLIENTS_MQTT_TOPIC_VALUES_H
#define CLIENTS_MQTT_TOPIC_VALUES_H

#include "clients/engine/config/settings.h"
#include "clients/mqtt/broker.h"

#define TOPIC_PAYLOAD_MAX (256 << 10)
#define TOPIC_ITEMS_MAX 64

extern const struct source topic_source;

/* The latest readings of every value. */
struct topic_values;

/* Makes the new object the context of the settings' probes. complain is told what is wrong with a
 * message, unless the same value had the same complaint last. */
struct topic_values *topic_values_create(struct engine_settings *settings,
					 void (*complain)(void *context, const char *topic,
							  const char *error),
					 void *context);
void topic_values_destroy(struct topic_values *all);

/* Returns true if the message has given the value a reading. The caller then pushes its probe. */
bool topic_values_take(struct topic_values *all, const struct own_value *value,
		       const struct mqtt_message *message, int64_t now_ns);

#endif
