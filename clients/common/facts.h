/* facts.h: what the daemon says of a display. */
#ifndef CLIENTS_COMMON_FACTS_H
#define CLIENTS_COMMON_FACTS_H

#include "clients/common/remote.h"
#include "clients/connection/commands.h"

/* display is a name that the daemon has given, or empty for the connection's own. -EPROTO from a
 * server that is not lcdmuxd. */
int remote_ask_display(struct remote *remote, const char *display, struct display_info *info);

int report_fetch(struct status *status, struct remote *remote);

#endif
