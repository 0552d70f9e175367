/* check.h: warns of what the configuration names but this machine lacks. */
#ifndef CLIENTS_STATS_CHECK_H
#define CLIENTS_STATS_CHECK_H

#include "clients/engine/engine.h"
#include "clients/stats/settings.h"

/* Samples each probe that has not run yet. The user's own values are included only if with_own is
 * set. The caller then steps the engine until its sampler is no longer busy. */
void check_start_probes(struct engine *engine, const struct stats_settings *settings, bool with_own,
			int64_t now_ns);

/* Prints the warnings. path is the configuration file whose lines they cite. */
void check_warn(struct engine *engine, const struct stats_settings *settings, const char *path);

#endif
