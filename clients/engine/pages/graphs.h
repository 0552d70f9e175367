/* graphs.h: the history of a page's graphs. The client keeps it, so that a hidden graph costs the
 * server nothing and no graph is lost with the connection. */
#ifndef CLIENTS_ENGINE_PAGES_GRAPHS_H
#define CLIENTS_ENGINE_PAGES_GRAPHS_H

#include "clients/connection/commands.h"
#include "clients/engine/pages/page.h"
#include "clients/engine/values/value_lookup.h"

/* A zeroed struct has no graphs. */
struct graphs {
	struct graph *of_row[CARD_ROWS_MAX];
};

/* Gives a history to each row that has a graph. A row that has moved keeps its history. */
void graphs_arrange(struct graphs *graphs, const struct page *page);
void graphs_free(struct graphs *graphs);

/* Adds a point to each graph whose value has been sampled again. */
void graphs_feed(struct graphs *graphs, const struct value_lookup *lookup);

/* Returns 0 for a row without a graph. */
int graphs_count_points(const struct graphs *graphs, int row);

/* Marks the row's whole history as unsent, because the server has lost it. */
void graphs_resend(struct graphs *graphs, int row);

/* Adds the unsent points to the connection's open batch. */
void graphs_send(struct graphs *graphs, struct daemon_connection *connection, int screen);

#endif
