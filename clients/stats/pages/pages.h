/* pages.h: the stats' built-in pages. */
#ifndef CLIENTS_STATS_PAGES_PAGES_H
#define CLIENTS_STATS_PAGES_PAGES_H

#include "clients/engine/alerts/alert_pages.h"

/* The table is in the pages' default order. */
extern const struct page_type built_in_pages[];

fill_page fill_glance, fill_overview, fill_clock, fill_cpu, fill_memory, fill_disks, fill_network,
	fill_temperatures, fill_health, fill_fans, fill_drives, fill_activity, fill_addresses,
	fill_ups, fill_containers, fill_guests, fill_hosts;

#endif
