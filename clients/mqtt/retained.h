/* retained.h: retained topics, which are published only when their payload changes. */
#ifndef CLIENTS_MQTT_RETAINED_H
#define CLIENTS_MQTT_RETAINED_H

#include <jansson.h>

#include "clients/mqtt/broker.h"

struct retained {
	struct broker *broker;
	json_t *sent; /* the payloads, by topic */
};

struct retained retained_make(struct broker *broker);

void retained_set(struct retained *all, const char *topic, const void *payload, size_t size);
void retained_set_text(struct retained *all, const char *topic, const char *text);

/* Frees the payloads, so that each topic is published again when it is next set. */
void retained_forget(struct retained *all);

#endif
