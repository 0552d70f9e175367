/* drivers.h: the drivers of an LCDd.conf, as displays and inputs. */
#ifndef DAEMON_CONFIG_LCDD_DRIVERS_H
#define DAEMON_CONFIG_LCDD_DRIVERS_H

#include "daemon/config/flags.h"

/* Adds a native section for each. As in LCDd, one that cannot work is left out as long as
 * some display can. Returns the first display, or NULL after an error. */
const struct section *map_drivers(struct config_file *native, const struct config_file *source,
				  const struct flags *flags);

#endif
