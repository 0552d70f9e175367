/* server_screen.h: what the daemon itself has to show. */
#ifndef DAEMON_DISPLAY_SERVER_SCREEN_H
#define DAEMON_DISPLAY_SERVER_SCREEN_H

#include "common/host.h"
#include "daemon/config/server.h"
#include "daemon/screens/screen.h"

struct counts {
	int clients, screens;
	bool had_client; /* a client has connected since the start */
};

/* Replaces the screen's content. address is kept from call to call. */
void server_screen_fill(struct screen *screen, const struct server_config *config,
			const struct counts *counts, struct host_address *address);

#endif
