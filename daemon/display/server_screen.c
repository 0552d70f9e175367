#include "daemon/display/server_screen.h"

#include "daemon/screens/card.h"
#include "daemon/screens/compose.h"

static void fill_address(struct screen *screen, const char *title, struct host_address *address)
{
	struct card_row heading = { .gauge = NO_GAUGE }, row = { .gauge = NO_GAUGE };
	char name[HOST_NAME_BYTES], both[sizeof(name) + sizeof(address->text)];
	struct addresses all;

	host_read_name(name, "");
	addresses_read(&all, "");
	host_choose_address(address, &all, "", "");
	addresses_free(&all);
	snprintf(both, sizeof(both), "%s%c%s", name, screen->surface->rows > 1 ? '\n' : ' ',
		 address->text);
	card_row_set_text(&heading, CARD_LABEL,
			  screen->surface->rows > 2 &&
					  (!screen->surface->grid || screen->surface->height > 32)
				  ? title
				  : "");
	card_row_set_text(&row, CARD_TEXT, both);
	card_set_heading(&screen->card, screen->quota, &heading);
	card_set_row(&screen->card, screen->quota, "host", &row);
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
			const struct counts *counts, struct host_address *address)
{
	bool greeting = config->hello[0] && !counts->had_client;

	compose_clear(screen);
	screen->spec.heartbeat =
		greeting || config->screen == SERVER_SCREEN_BLANK ? TRISTATE_OFF : TRISTATE_OPEN;
	if (greeting)
		compose_rows(screen, config->hello);
	else if (config->screen == SERVER_SCREEN_ADDRESS)
		fill_address(screen, config->title, address);
	else if (config->screen == SERVER_SCREEN_COUNTS)
		fill_counts(screen, config->title, counts);
}
