/* discovery.h: a display as a device of Home Assistant. */
#ifndef CLIENTS_MQTT_DISCOVERY_H
#define CLIENTS_MQTT_DISCOVERY_H

#include <jansson.h>

#include "clients/connection/connection.h"
#include "clients/mqtt/topics.h"

struct device {
	const struct display_info *info;
	const char *module;
	json_t *keys; /* an array of names */
	bool has_picture;
};

/* The caller owns it. NULL without memory. */
json_t *discovery_describe(const struct mqtt_settings *settings, const struct device *device);

#endif
