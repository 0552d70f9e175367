/* bridge.h: join the broker and the daemon. */
#ifndef CLIENTS_MQTT_BRIDGE_H
#define CLIENTS_MQTT_BRIDGE_H

#include "clients/common/cli.h"
#include "clients/mqtt/settings.h"

/* Takes the settings over, and runs until a signal asks the program to stop. SIGHUP reads the path
 * again. */
void bridge_run(const struct cli *cli, const char *path, struct mqtt_settings *settings);

#endif
