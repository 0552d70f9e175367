/* page_state.h: one page of a running engine, and which values it needs at the moment. */
#ifndef CLIENTS_ENGINE_PAGE_STATE_H
#define CLIENTS_ENGINE_PAGE_STATE_H

#include "clients/engine/config/settings.h"
#include "clients/engine/pages/screen.h"
#include "clients/engine/sampling/sampler.h"

struct engine;

struct page_state {
	const struct engine *engine;
	struct chosen_page chosen;
	struct screen screen;
	bool needs[VALUE_SETS_MAX];	  /* the sets that the page reads */
	bool graphed[VALUE_SETS_MAX];	  /* the sets that its graphs follow */
	bool shown_needs[VALUE_SETS_MAX]; /* the sets that it reads only for a colour screen */
	bool empty, outdated, turn_began;
	bool has_colour_alerts; /* Its alerts have screens of their own, which show the time. */
	bool replaced; /* The main display has a [display NAME] section, whose pages it shows
			  instead. */
	int64_t redraw_ns;
};

/* Returns NULL while the page's screen is detached. */
const struct server_info *page_state_server(const struct page_state *page);

/* Works out the page's needs from its table row, its templates and its display. A page that has
 * been replaced needs nothing. */
void page_state_mark_needs(struct page_state *page, const struct value_lookup *lookup);

/* Returns how urgently the page wants a set. Only a server with cards has graphs. */
enum demand page_state_demand(const struct page_state *page, size_t set, bool has_graphs);

/* True if the page is to be sent again. A hidden page waits for its turn, unless it is eager, it
 * gains content, or a steady value changes. */
bool page_state_has_new_values(const struct page_state *page, const struct sampler *sampler,
			       bool eager);

#endif
