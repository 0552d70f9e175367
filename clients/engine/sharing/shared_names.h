/* shared_names.h: the names under which the engine reads the daemon's table of values.
 *
 * A script's "shed" is shared.shed in a template. A host's cpu.percent is hosts.nas.cpu.percent
 * both in the table and in a template. */
#ifndef CLIENTS_ENGINE_SHARING_SHARED_NAMES_H
#define CLIENTS_ENGINE_SHARING_SHARED_NAMES_H

#include "clients/engine/sampling/sample.h"

#define HOSTS_PREFIX "hosts."

/* A host sets its heartbeat this often, to the number of seconds for which it has been offering. */
#define HEARTBEAT_NS (10 * SECOND)
#define HEARTBEAT_TTL_NS (3 * HEARTBEAT_NS)

/* These probes only declare their sets, which the engine fills. A program that reads other hosts
 * lists hosts_probe last among its probes. */
extern const struct probe shared_probe, hosts_probe;

/* The fields that say how a host itself is. A host's own values cannot take these names. */
extern const char *const host_fields[];
bool is_host_field(const char *name);

/* For hosts.nas.cpu.percent, or a pattern that can match it, returns the part that the host itself
 * knows: cpu.percent. Returns "" if there is no such part. */
const char *name_on_host(const char *name);

/* The words for units in the daemon's table. An unknown word stands for no unit. */
const char *unit_to_word(enum unit unit);
enum unit unit_from_word(const char *word);

#endif
