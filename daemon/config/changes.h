/* changes.h: what differs between two configurations. */
#ifndef DAEMON_CONFIG_CHANGES_H
#define DAEMON_CONFIG_CHANGES_H

#include "daemon/config/config.h"

/* Logs each section that was added, removed or changed. Returns false if nothing has changed. */
bool changes_log(const struct config *from, const struct config *to);

#endif
