/* value_kinds.h: the units, ranges and words of the built-in values. */
#ifndef CLIENTS_STATS_PROBES_VALUE_KINDS_H
#define CLIENTS_STATS_PROBES_VALUE_KINDS_H

#include "clients/engine/config/futile_terms.h"

/* tests/unit/machines.c checks each value that a probe publishes against this table. */
extern const struct value_kind value_kinds[];

#endif
