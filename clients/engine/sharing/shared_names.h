/* shared_names.h: the names under which the engine reads the daemon's table of values.
 *
 * A script's "shed" is shared.shed in a template. A host's cpu.percent is hosts.nas.cpu.percent
 * both in the table and in a template. */
#ifndef CLIENTS_ENGINE_SHARING_SHARED_NAMES_H
#define CLIENTS_ENGINE_SHARING_SHARED_NAMES_H

#include "clients/engine/sampling/sample.h"

#define SHARED_PREFIX "shared."
#define HOSTS_PREFIX "hosts."

/* These probes only declare their sets, which the engine fills. A program that reads other hosts
 * lists hosts_probe last among its probes. */
extern const struct probe shared_probe, hosts_probe;

#endif
