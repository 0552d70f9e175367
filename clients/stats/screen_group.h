/* screen_group.h: one sheet's screens on the server, kept up to date by sending only
 * what changed. The functions are as remote.h's. */
#ifndef CLIENTS_STATS_SCREEN_GROUP_H
#define CLIENTS_STATS_SCREEN_GROUP_H

#include "clients/common/remote.h"
#include "clients/stats/page.h"

/* Set the first members and zero the rest. Its screens are called NUMBER.PAGE. */
struct board {
	struct remote *remote;
	const struct shape *shape;
	int number;
	int64_t duration_ms; /* 0 for the server's */
	struct page *sent[PAGES_MAX];
	int page_count;
	int shown; /* the page that the server shows, counted from 1; or 0 */
};

int board_show(struct board *board, const struct sheet *sheet);

/* Gives each graph the present value of its series. */
int board_push(struct board *board, const struct facts *facts);
bool board_has_graphs(const struct board *board);

/* Of its first screen. */
int board_set_priority(struct board *board, const char *priority);

/* Forgets what was sent, as when the connection is lost. */
void board_forget(struct board *board);

#endif
