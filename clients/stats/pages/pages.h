/* pages.h: what each screen says. Each function fills a zeroed page. */
#ifndef CLIENTS_STATS_PAGES_PAGES_H
#define CLIENTS_STATS_PAGES_PAGES_H

#include "clients/engine/pages/page.h"
#include "clients/engine/values/value_lookup.h"

struct own_screen;

/* What a page is made from. */
struct page_input {
	const struct value_lookup *lookup;
	const char *label; /* the host's, where screens of several hosts may meet; else NULL */
	bool fahrenheit;
	bool chosen;		      /* the user has listed it */
	const struct own_screen *own; /* for one of the user's own */
};

typedef void fill_page(struct page *page, const struct page_input *from);

struct built_in_page {
	const char *name; /* NULL ends the table */
	fill_page *fill;
	bool by_default;
	bool reserved; /* no screen of the user's own may have its name */
};

#define BUILT_IN_PAGES_MAX 16

/* In their default order. */
extern const struct built_in_page built_in_pages[];

fill_page fill_glance, fill_overview, fill_clock, fill_cpu, fill_memory, fill_disks, fill_network,
	fill_temperatures, fill_health, fill_fans, fill_activity, fill_addresses, fill_ups,
	fill_containers, fill_alerts, fill_own;

#endif
