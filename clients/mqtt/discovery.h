/* discovery.h: describes a display as a device for Home Assistant's MQTT discovery. */
#ifndef CLIENTS_MQTT_DISCOVERY_H
#define CLIENTS_MQTT_DISCOVERY_H

#include <jansson.h>

#include "clients/connection/connection.h"
#include "clients/mqtt/topics.h"

struct device {
	const struct display_info *info;
	const char *module;
	json_t *keys; /* an array of the keys' names */
	bool has_picture, can_acknowledge;
};

/* Returns the discovery payload, which the caller owns; or NULL without memory. */
json_t *discovery_describe(const struct link_settings *settings, const struct device *device);

#endif
