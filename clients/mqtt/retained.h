/* retained.h: retained topics, which are published only when they change. */
#ifndef CLIENTS_MQTT_RETAINED_H
#define CLIENTS_MQTT_RETAINED_H

#include <jansson.h>

#include "clients/mqtt/broker.h"

/* Set the first member and zero the other. */
struct retained {
	struct broker *broker;
	json_t *sent; /* the payloads, by topic */
};

void retained_set(struct retained *all, const char *topic, const void *payload, size_t size);
void retained_set_text(struct retained *all, const char *topic, const char *text);

/* Has each sent again at its next setting, as for a broker that has forgotten them. */
void retained_forget(struct retained *all);

#endif
