#include "clients/stats/pages/pages.h"

const struct built_in_page built_in_pages[BUILT_IN_PAGES_MAX + 1] = {
	{ "glance", fill_glance, .by_default = true },
	{ "overview", fill_overview, .by_default = true, .reserved = true },
	{ "cpu", fill_cpu, .by_default = true, .reserved = true },
	{ "memory", fill_memory, .by_default = true, .reserved = true },
	{ "disks", fill_disks, .by_default = true, .reserved = true },
	{ "activity", fill_activity, .by_default = true },
	{ "network", fill_network, .by_default = true, .reserved = true },
	{ "addresses", fill_addresses, .by_default = true },
	{ "temperatures", fill_temperatures, .by_default = true, .reserved = true },
	{ "fans", fill_fans, .by_default = true },
	{ "ups", fill_ups, .by_default = true },
	{ "containers", fill_containers, .by_default = true },
	{ "health", fill_health, .by_default = true, .reserved = true },
	{ "clock", fill_clock, .by_default = false },
};
