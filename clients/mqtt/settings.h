/* settings.h: lcdmux-mqtt's configuration file. */
#ifndef CLIENTS_MQTT_SETTINGS_H
#define CLIENTS_MQTT_SETTINGS_H

#include "clients/engine/config/sections.h"
#include "clients/mqtt/broker_settings.h"

#define TOPIC_BYTES 256
#define PREFIX_BYTES 129
#define TOPIC_VALUES_MAX 64
#define TOPIC_SCREENS_MAX 16

/* A [value NAME] section. */
struct topic_value {
	char name[OWN_NAME_BYTES];
	char topic[TOPIC_BYTES]; /* with a +, its values are a list */
	char json[256];
	double scale;
	int64_t max_age_ns; /* 0 for none */
	bool numeric;	    /* a template needs it to be a number */
	char list_names[2][OWN_NAME_BYTES + 8];
	const char *names[4];
};

/* A [screen NAME] section. */
struct topic_screen {
	char name[OWN_NAME_BYTES];
	struct screen_templates templates;
};

/* It points into itself. */
struct mqtt_settings {
	struct broker_settings broker;
	char prefix[PREFIX_BYTES];
	char discovery[PREFIX_BYTES]; /* Home Assistant's prefix, or empty */
	char keys[512];		      /* to announce beside the usual ones */
	int64_t picture_ns;	      /* 0 for never */
	bool fahrenheit;
	struct topic_value values[TOPIC_VALUES_MAX];
	size_t value_count;
	struct topic_screen screens[TOPIC_SCREENS_MAX];
	size_t screen_count;
};

/* Returns NULL after printing the errors. */
struct mqtt_settings *mqtt_settings_load(const char *path, FILE *messages);
void mqtt_settings_destroy(struct mqtt_settings *settings);

#endif
