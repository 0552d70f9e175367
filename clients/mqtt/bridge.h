/* bridge.h: join the broker and the daemon. */
#ifndef CLIENTS_MQTT_BRIDGE_H
#define CLIENTS_MQTT_BRIDGE_H

#include "clients/common/cli.h"
#include "clients/mqtt/settings.h"

/* Runs until a signal asks the program to stop. */
void bridge_run(const struct cli *cli, struct mqtt_settings *settings);

#endif
