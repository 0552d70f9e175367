/* service.h: shows the stats on the daemon's display for as long as the program runs. */
#ifndef CLIENTS_STATS_SERVICE_H
#define CLIENTS_STATS_SERVICE_H

#include "clients/common/cli.h"
#include "clients/stats/settings.h"

/* Runs until a signal asks the program to stop. It takes the settings over, and loads them again at
 * SIGHUP. Returns the exit status. */
int stats_serve(struct event_base *base, const struct cli *cli, struct stats_settings *settings);

#endif
