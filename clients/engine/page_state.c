#include "clients/engine/page_state.h"

#include <string.h>

const struct server_info *page_state_server(const struct page_state *page)
{
	return page->screen.connection ? daemon_server_info(page->screen.connection) : NULL;
}

static void mark_all(const struct value_lookup *lookup, const char *const *names,
		     bool flags[VALUE_SETS_MAX])
{
	for (; names && *names; names++)
		lookup_mark_sets(lookup, *names, flags);
}

void page_state_mark_needs(struct page_state *page, const struct value_lookup *lookup)
{
	const struct page_type *type = page->chosen.type;

	memset(page->needs, 0, sizeof(page->needs));
	memset(page->graphed, 0, sizeof(page->graphed));
	memset(page->shown_needs, 0, sizeof(page->shown_needs));
	if (page->replaced)
		return;
	mark_all(lookup, type->needs, page->needs);
	if (server_dashboards(page_state_server(page)) != DASHBOARDS_NONE) {
		mark_all(lookup, type->dashboard_needs, page->shown_needs);
		mark_all(lookup, type->dashboard_graphs, page->needs);
		mark_all(lookup, type->dashboard_graphs, page->graphed);
	}
	if (type->graph) {
		lookup_mark_sets(lookup, type->graph, page->needs);
		lookup_mark_sets(lookup, type->graph, page->graphed);
	}
	if (page->chosen.own)
		own_page_mark_needs(page->chosen.own, lookup, page->needs, page->graphed);
}

static bool is_shown(const struct page_state *page)
{
	return page->screen.shown || page->has_colour_alerts;
}

enum demand page_state_demand(const struct page_state *page, size_t set, bool has_graphs)
{
	if (!page->needs[set] && !page->shown_needs[set])
		return DEMAND_NONE;
	if (is_shown(page))
		return DEMAND_SHOWN;
	if (!page->needs[set])
		return page->empty ? DEMAND_NONE : DEMAND_HIDDEN;
	/* A page that has nothing to show keeps watch, since what the machine lacks may come. */
	if (page->empty)
		return DEMAND_WATCHED;
	return page->graphed[set] && has_graphs ? DEMAND_GRAPHED : DEMAND_HIDDEN;
}

bool page_state_has_new_values(const struct page_state *page, const struct sampler *sampler,
			       bool eager)
{
	eager = eager || page->screen.shown || page->empty;
	for (size_t i = 0; i < sampler->count; i++) {
		const struct probe_state *state = &sampler->probes[i];

		if (page->needs[i] && state->changed &&
		    (eager || state->probe.steady || state->fresh))
			return true;
		if (page->shown_needs[i] && state->changed &&
		    (is_shown(page) || (state->fresh && !page->empty)))
			return true;
	}
	return false;
}
