/* settings.h: the configuration file of lcdmux-stats. */
#ifndef CLIENTS_STATS_SETTINGS_H
#define CLIENTS_STATS_SETTINGS_H

#include "clients/engine/config/settings.h"
#include "clients/stats/machine.h"
#include "clients/stats/thresholds.h"

/* The settings point into themselves, so they must not be copied. */
struct stats_settings {
	struct engine_settings engine;
	struct machine machine;
	struct thresholds thresholds;
};

/* Returns the file that the user has named, or else the default file if that exists, or NULL. */
const char *stats_settings_path(const char *given);

/* A NULL path gives the defaults. Returns NULL after printing the errors. */
struct stats_settings *stats_settings_load(const char *path, FILE *messages);
void stats_settings_destroy(struct stats_settings *settings);

#endif
