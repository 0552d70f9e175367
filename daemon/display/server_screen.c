#include "daemon/display/server_screen.h"

#include "common/host.h"
#include "daemon/screens/compose.h"

static void fill_address(struct screen *screen, const char *title)
{
	int rows = screen->surface->rows;
	struct host host;
	char both[sizeof(host)];

	host_read(&host);
	if (rows == 1) {
		snprintf(both, sizeof(both), "%s %s", host.name, host.address);
		compose_centred(screen, 1, both);
		return;
	}
	/* It may stay for months, and a title is a lit bar. */
	if (rows > 2 && screen->surface->burns_in)
		compose_centred(screen, 1, title);
	else if (rows > 2)
		compose_title(screen, title);
	compose_centred(screen, (rows + 1) / 2, host.name);
	compose_centred(screen, (rows + 1) / 2 + 1, host.address);
}

static void fill_counts(struct screen *screen, const char *title, const struct counts *counts)
{
	const struct surface *surface = screen->surface;
	char rows[80];

	snprintf(rows, sizeof(rows),
		 surface->rows > 2     ? "\nClients: %d\nScreens: %d"
		 : surface->cols >= 16 ? "\nCli: %d  Scr: %d"
				       : "\nC: %d  S: %d",
		 counts->clients, counts->screens);
	compose_rows(screen, rows);
	compose_title(screen, title);
}

void server_screen_fill(struct screen *screen, const struct server_config *config,
			const struct counts *counts)
{
	bool greeting = config->hello[0] && !counts->visited;

	compose_clear(screen);
	screen->spec.heartbeat =
		greeting || config->screen == SERVER_SCREEN_BLANK ? TRISTATE_OFF : TRISTATE_OPEN;
	if (greeting)
		compose_rows(screen, config->hello);
	else if (config->screen == SERVER_SCREEN_ADDRESS)
		fill_address(screen, config->title);
	else if (config->screen == SERVER_SCREEN_COUNTS)
		fill_counts(screen, config->title, counts);
}
