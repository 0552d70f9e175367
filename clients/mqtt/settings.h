/* settings.h: the configuration file of lcdmux-mqtt. */
#ifndef CLIENTS_MQTT_SETTINGS_H
#define CLIENTS_MQTT_SETTINGS_H

#include "clients/engine/config/settings.h"
#include "clients/mqtt/broker_settings.h"

#define PREFIX_BYTES 129

/* The keys of [mqtt] that link the daemon to the broker. */
struct link_settings {
	struct broker_settings broker;
	char prefix[PREFIX_BYTES];
	char discovery[PREFIX_BYTES]; /* Home Assistant's prefix, or empty */
	char keys[512];		      /* the keys to announce beside the usual ones */
	int64_t picture_ns;	      /* the least time between pictures, or 0 for none */
};

/* It points into itself, so it must not be copied. */
struct mqtt_settings {
	struct engine_settings engine;
	struct link_settings link;
};

/* Returns NULL after printing the errors. */
struct mqtt_settings *mqtt_settings_load(const char *path, FILE *messages);
void mqtt_settings_destroy(struct mqtt_settings *settings);

#endif
