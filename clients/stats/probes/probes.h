/* probes.h: the table of probes. */
#ifndef CLIENTS_STATS_PROBES_PROBES_H
#define CLIENTS_STATS_PROBES_PROBES_H

#include "clients/engine/sampling/sample.h"

/* The table is in the order of --values, and ends with NULL. */
extern const struct probe *const probes[];

#endif
