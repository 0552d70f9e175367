/* topic_values.h: the readings of the bridge's [value NAME] sections, which come on the user's
 * topics. They go to the engine's pages and alerts, and to the daemon as shared values. */
#ifndef CLIENTS_MQTT_TOPIC_VALUES_H
#define CLIENTS_MQTT_TOPIC_VALUES_H

#include "clients/engine/config/settings.h"
#include "clients/mqtt/shares.h"
#include "clients/mqtt/topic_source.h"

#define TOPIC_ITEMS_MAX 64

extern const struct source topic_source;

/* The latest readings of every value. */
struct topic_values;

/* Makes the new object the context of the settings' probes. The arguments must outlive it. complain
 * is told what is wrong with a message, unless the same value had the same complaint last. */
struct topic_values *topic_values_create(struct engine_settings *settings, struct shares *shares,
					 mqtt_complaint *complain, void *context, int64_t now_ns);
void topic_values_destroy(struct topic_values *all);

/* For a reload: copies the readings of the values that are unchanged, and stops sharing the others.
 * kept says for each new value whether it was unchanged. */
void topic_values_inherit(struct topic_values *all, const struct topic_values *old,
			  bool kept[OWN_VALUES_MAX]);

/* Returns true if the message has changed the value. The caller then pushes its probe. */
bool topic_values_take(struct topic_values *all, const struct own_value *value,
		       const struct mqtt_message *message, int64_t now_ns);

/* Call this for each new connection to the broker, whose retained messages then count again. */
void topic_values_expect_replay(struct topic_values *all);

/* Makes every reading stale until its topic is heard again. The caller then pushes every probe. */
void topic_values_lose(struct topic_values *all);

#endif
