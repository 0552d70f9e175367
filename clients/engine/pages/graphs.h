/* graphs.h: the values that a page's graphs have had. They are kept here, so that a hidden graph
 * costs the server nothing and none is lost with the connection. */
#ifndef CLIENTS_ENGINE_PAGES_GRAPHS_H
#define CLIENTS_ENGINE_PAGES_GRAPHS_H

#include "clients/common/remote.h"
#include "clients/engine/pages/page.h"
#include "clients/engine/values/value_lookup.h"

/* Start from a zeroed one. */
struct graphs {
	struct graph *of_row[CARD_ROWS_MAX];
};

/* Gives each row that has a graph its own, which follows the row if that has moved. */
void graphs_arrange(struct graphs *graphs, const struct page *page);
void graphs_free(struct graphs *graphs);

/* Adds to each graph its value, if that has been taken again. */
void graphs_feed(struct graphs *graphs, const struct value_lookup *lookup);

/* For when the server has lost a row's values. */
void graphs_resend(struct graphs *graphs, int row);

/* Sends what the server has not had. It is as remote.h's functions. */
int graphs_send(struct graphs *graphs, struct remote *remote, int screen);

#endif
