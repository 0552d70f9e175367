/* names.h: check the names of the values that the file reads. */
#ifndef CLIENTS_STATS_CONFIG_NAMES_H
#define CLIENTS_STATS_CONFIG_NAMES_H

#include "clients/stats/config/settings.h"

/* A name_checker's, whose context is the settings. It reports a name that nothing can publish, and
 * notes any other. */
void check_value_name(void *context, struct reader *reader, const char *key, const char *name,
		      bool numeric);

#endif
