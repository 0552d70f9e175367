#include "clients/engine/pages/graphs.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define SERIAL_GONE UINT64_MAX

struct graph {
	char name[VALUE_NAME_BYTES];
	struct history history;
	int unsent;
	uint64_t version; /* of the set that the newest point came from */
	uint64_t serial;  /* of the value that the newest point came from */
};

static struct graph *take_named(struct graphs *graphs, const char *name)
{
	for (int i = 0; i < CARD_ROWS_MAX; i++) {
		struct graph *graph = graphs->of_row[i];

		if (graph && strcmp(graph->name, name) == 0) {
			graphs->of_row[i] = NULL;
			return graph;
		}
	}

	struct graph *graph = calloc(1, sizeof(*graph));
	if (graph)
		snprintf(graph->name, sizeof(graph->name), "%s", name);
	return graph;
}

void graphs_arrange(struct graphs *graphs, const struct page *page)
{
	struct graphs before = *graphs;

	for (int i = 0; i < CARD_ROWS_MAX; i++)
		graphs->of_row[i] = i < page->count && page->rows[i].graph
					    ? take_named(&before, page->rows[i].graph)
					    : NULL;
	graphs_free(&before);
}

void graphs_free(struct graphs *graphs)
{
	for (int i = 0; i < CARD_ROWS_MAX; i++)
		free(graphs->of_row[i]);
}

static void feed(struct graph *graph, const struct value_set *set)
{
	/* A pushed value goes by its serial alone, since a reload starts the versions again. */
	if (!graph->serial && set->version == graph->version)
		return;

	const struct value *value = value_set_find(set, graph->name);
	/* A pushed set changes whenever any of its values does. A value that has gone from such a
	 * set leaves one gap. */
	uint64_t serial = value ? value->serial : graph->serial ? SERIAL_GONE : 0;
	if (serial && serial == graph->serial)
		return;

	bool known = fabs(number_of(value)) < FLT_MAX;
	if (!known && graph->history.count == 0)
		return;
	if (value && value->past) {
		graph->history = *value->past;
		graph->unsent = graph->history.count;
	}
	history_push(&graph->history, known ? (float)number_of(value) : NAN);
	graph->unsent = (int)min64(graph->unsent + 1, graph->history.count);
	graph->version = set->version;
	graph->serial = serial;
}

void graphs_feed(struct graphs *graphs, const struct value_lookup *lookup)
{
	for (int i = 0; i < CARD_ROWS_MAX; i++) {
		const struct value_set *set =
			graphs->of_row[i] ? lookup_set(lookup, graphs->of_row[i]->name) : NULL;

		if (set)
			feed(graphs->of_row[i], set);
	}
}

int graphs_count_points(const struct graphs *graphs, int row)
{
	return graphs->of_row[row] ? graphs->of_row[row]->history.count : 0;
}

void graphs_resend(struct graphs *graphs, int row)
{
	if (graphs->of_row[row])
		graphs->of_row[row]->unsent = graphs->of_row[row]->history.count;
}

void graphs_send(struct graphs *graphs, struct daemon_connection *connection, int screen)
{
	for (int i = 0; i < CARD_ROWS_MAX; i++) {
		struct graph *graph = graphs->of_row[i];

		if (graph) {
			daemon_push_graph(connection, screen, i, &graph->history, graph->unsent);
			graph->unsent = 0;
		}
	}
}
