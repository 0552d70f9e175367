/* clashes.h: find what two parts of a configuration both claim. */
#ifndef DAEMON_CONFIG_CLASHES_H
#define DAEMON_CONFIG_CLASHES_H

#include "daemon/config/config.h"

/* Reports each pin, bus address and listening address that is used twice. */
void clashes_check(struct config *config);

#endif
