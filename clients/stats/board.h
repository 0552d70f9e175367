/* board.h: the rows as screens on the daemon, kept up to date with few commands. */
#ifndef CLIENTS_STATS_BOARD_H
#define CLIENTS_STATS_BOARD_H

#include "clients/common/remote.h"
#include "clients/stats/layout.h"

struct board {
	struct remote *remote;
	struct row sent[ROW_KINDS];
};

/* Both return what remote_command() does. */
int board_build(struct board *board, struct remote *remote, const char *host);
int board_update(struct board *board, const struct sample *sample);

#endif
