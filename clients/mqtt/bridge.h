/* bridge.h: join the broker and the daemon. */
#ifndef CLIENTS_MQTT_BRIDGE_H
#define CLIENTS_MQTT_BRIDGE_H

#include "clients/common/cli.h"
#include "clients/mqtt/settings.h"

/* Runs until a signal asks it to stop, and returns the exit status. */
int bridge_run(const struct cli *cli, const struct mqtt_settings *settings);

#endif
