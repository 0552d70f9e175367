#include "clients/stats/board.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct spot {
	int screen, y;
};

/* Four rows hold the host name and all the figures. Two or three have the gauges
 * on one screen and the name above the uptime on the next; one row has a screen each. */
static struct spot locate(int rows, enum row_kind kind)
{
	if (rows >= 4)
		return (struct spot){ 0, (int)kind + 2 };
	if (rows == 1)
		return (struct spot){ (int)kind, 1 };
	return kind == ROW_UPTIME ? (struct spot){ 1, 2 } : (struct spot){ 0, (int)kind + 1 };
}

static int add_title(struct remote *remote, const char *host)
{
	int screen = locate(remote->rows, ROW_UPTIME).screen;
	char *quoted = token_quote(host);
	int err = remote_command(remote, "widget_add stats%d host title", screen);

	if (err == 0)
		err = remote_command(remote, "widget_set stats%d host %s", screen,
				     quoted ? quoted : "{}");
	free(quoted);
	return err;
}

int board_build(struct board *board, struct remote *remote, const char *host)
{
	int err = remote_command(remote, "client_set -name lcdmux-stats");
	int screens = 0;

	board->remote = remote;
	for (int kind = 0; kind < ROW_KINDS && err == 0; kind++) {
		int screen = locate(remote->rows, (enum row_kind)kind).screen;

		board->sent[kind] = (struct row){ .bar_pixels = -1 };
		if (screen == screens)
			err = remote_command(remote, "screen_add stats%d", screens++);
		if (err == 0)
			err = remote_command(remote, "widget_add stats%d text%d string", screen,
					     kind);
		if (err == 0)
			err = remote_command(remote, "widget_add stats%d bar%d hbar", screen, kind);
	}
	return err == 0 && remote->rows > 1 ? add_title(remote, host) : err;
}

int board_update(struct board *board, const struct sample *sample)
{
	struct remote *remote = board->remote;
	int err = 0;

	for (int kind = 0; kind < ROW_KINDS && err == 0; kind++) {
		struct spot spot = locate(remote->rows, (enum row_kind)kind);
		struct row row, *sent = &board->sent[kind];

		layout_row(&row, (enum row_kind)kind, sample, remote->cols, remote->cell_width);
		if (strcmp(row.text, sent->text) != 0)
			err = remote_command(remote, "widget_set stats%d text%d 1 %d {%s}",
					     spot.screen, kind, spot.y, row.text);
		if (err == 0 && row.bar_pixels != sent->bar_pixels)
			err = remote_command(remote, "widget_set stats%d bar%d %d %d %d",
					     spot.screen, kind, row.bar_x, spot.y, row.bar_pixels);
		*sent = row;
	}
	return err;
}
