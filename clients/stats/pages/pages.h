/* pages.h: the stats' built-in pages. */
#ifndef CLIENTS_STATS_PAGES_PAGES_H
#define CLIENTS_STATS_PAGES_PAGES_H

#include "clients/engine/alerts/alert_pages.h"

/* The table is in the pages' default order. */
extern const struct page_type built_in_pages[];

fill_page fill_glance, fill_overview, fill_clock, fill_cpu, fill_memory, fill_disks, fill_network,
	fill_temperatures, fill_health, fill_fans, fill_drives, fill_activity, fill_addresses,
	fill_ups, fill_containers, fill_guests, fill_hosts;

/* Each is true if the glance page's dashboard shows all that the page would. */
bool dashboard_covers_overview(const struct page_input *from);
bool dashboard_covers_cpu(const struct page_input *from);
bool dashboard_covers_memory(const struct page_input *from);
bool dashboard_covers_disks(const struct page_input *from);
bool dashboard_covers_network(const struct page_input *from);
bool dashboard_covers_temperatures(const struct page_input *from);
bool dashboard_covers_ups(const struct page_input *from);
bool dashboard_covers_containers(const struct page_input *from);
bool dashboard_covers_health(const struct page_input *from);

#endif
