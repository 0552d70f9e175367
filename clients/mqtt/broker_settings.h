/* broker_settings.h: the keys of [mqtt] that say how to reach the broker. */
#ifndef CLIENTS_MQTT_BROKER_SETTINGS_H
#define CLIENTS_MQTT_BROKER_SETTINGS_H

#include <limits.h>

#include "clients/common/secret.h"
#include "common/endpoint.h"
#include "common/ini/reader.h"

struct broker_settings {
	struct endpoint address;
	char user[256], password[SECRET_BYTES]; /* empty for none */
	bool tls;
	char ca_file[PATH_MAX], cert_file[PATH_MAX], key_file[PATH_MAX];
	int64_t keepalive_ns;
};

void broker_settings_read(struct reader *reader, struct broker_settings *broker);
bool broker_settings_equal(const struct broker_settings *a, const struct broker_settings *b);

#endif
