#include "clients/engine/pages/graphs.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define PUSH_VALUES_MAX (TOKENS_MAX - 3)

struct graph {
	char name[VALUE_NAME_BYTES];
	struct history history;
	int unsent;
	uint64_t version; /* of the newest */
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
	if (set->version == graph->version)
		return;

	const struct value *value = value_set_find(set, graph->name);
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

void graphs_resend(struct graphs *graphs, int row)
{
	if (graphs->of_row[row])
		graphs->of_row[row]->unsent = graphs->of_row[row]->history.count;
}

int graphs_send(struct graphs *graphs, struct remote *remote, int screen)
{
	int err = 0;

	for (int i = 0; i < CARD_ROWS_MAX; i++) {
		for (struct graph *graph = graphs->of_row[i];
		     graph && graph->unsent > 0 && err == 0;) {
			char words[PUSH_VALUES_MAX * sizeof(" -1.23456e+38")];
			size_t length = 0;

			for (int n = 0; n < PUSH_VALUES_MAX && graph->unsent > 0; n++) {
				float value = graph->history.values[--graph->unsent];

				length += (size_t)snprintf(words + length, sizeof(words) - length,
							   isnan(value) ? " none" : " %g", value);
			}
			err = remote_command(remote, "card_push %d %d%s", screen, i, words);
		}
	}
	return err;
}
