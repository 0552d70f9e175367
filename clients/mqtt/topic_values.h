/* topic_values.h: the values that come on the user's own topics. */
#ifndef CLIENTS_MQTT_TOPIC_VALUES_H
#define CLIENTS_MQTT_TOPIC_VALUES_H

#include "clients/mqtt/broker.h"
#include "clients/mqtt/settings.h"

#define READING_PAYLOAD_MAX (256 << 10)
#define READING_ITEMS_MAX 64

struct reading {
	char item[64];	/* the level that a + stands for */
	char text[257]; /* empty for a number alone */
	double number;
	bool stale;
	int64_t taken_ns;
};

/* Set the first three members and zero the rest. */
struct readings {
	const struct mqtt_settings *settings;
	/* Told what is wrong with a value's message, unless it was told the same last time. */
	void (*complain)(void *context, const char *topic, const char *error);
	void *context;

	struct reading_list {
		ARRAY_OF(struct reading);
		uint64_t complaint; /* the last one's hash, or 0 */
	} of[TOPIC_VALUES_MAX];
	struct value_set sets[TOPIC_VALUES_MAX];
};

struct value_lookup readings_view(struct readings *all);
void readings_free(struct readings *all);

/* Returns true if a value has been taken. */
bool readings_take(struct readings *all, const struct mqtt_message *message, int64_t now_ns);

/* Makes those stale that are past their age, and returns when the next will be. */
int64_t readings_age(struct readings *all, int64_t now_ns);

#endif
