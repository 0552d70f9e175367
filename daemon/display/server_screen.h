/* server_screen.h: the daemon's own screen, which shows a greeting, the address or some counts. */
#ifndef DAEMON_DISPLAY_SERVER_SCREEN_H
#define DAEMON_DISPLAY_SERVER_SCREEN_H

#include "common/host.h"
#include "daemon/config/server.h"
#include "daemon/screens/screen.h"

struct counts {
	int clients, screens;
	bool had_client; /* a client has connected since the start */
};

/* Replaces the screen's content. Pass the same address each time: it holds the last choice. */
void server_screen_fill(struct screen *screen, const struct server_config *config,
			const struct counts *counts, struct host_address *address);

#endif
