/* probes.h: the table of probes. */
#ifndef CLIENTS_STATS_PROBES_PROBES_H
#define CLIENTS_STATS_PROBES_PROBES_H

#include "clients/stats/items.h"

/* In the order of --values. NULL ends it. */
extern const struct probe *const probes[];

#endif
