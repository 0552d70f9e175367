#include "clients/engine/page_state.h"

#include <string.h>

void page_state_mark_needs(struct page_state *page, const struct value_lookup *lookup)
{
	const struct page_type *type = page->chosen.type;

	memset(page->needs, 0, sizeof(page->needs));
	if (page->replaced)
		return;
	for (const char *const *name = type->needs; name && *name; name++)
		lookup_mark_sets(lookup, *name, page->needs);
	if (type->graph) {
		lookup_mark_sets(lookup, type->graph, page->needs);
		lookup_mark_sets(lookup, type->graph, page->graphed);
	}
	if (page->chosen.own)
		own_page_mark_needs(page->chosen.own, lookup, page->needs, page->graphed);
}

enum demand page_state_demand(const struct page_state *page, size_t set, bool has_graphs)
{
	if (page->screen.shown)
		return DEMAND_SHOWN;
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
	}
	return false;
}
