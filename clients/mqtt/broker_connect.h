/* broker_connect.h: give libmosquitto the will, the login and TLS, and have it connect. */
#ifndef CLIENTS_MQTT_BROKER_CONNECT_H
#define CLIENTS_MQTT_BROKER_CONNECT_H

#include <mosquitto.h>
#include <netdb.h>

#include "clients/mqtt/broker_settings.h"

/* Both return libmosquitto's status. */
int broker_session_configure(struct mosquitto *handle, const struct broker_settings *settings,
			     const char *status_topic);
int broker_session_connect(struct mosquitto *handle, const struct broker_settings *settings,
			   const struct addrinfo *address);

#endif
