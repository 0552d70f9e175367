#include "clients/stats/pages/pages.h"

#include "clients/engine/config/settings.h"

const struct page_type built_in_pages[] = {
	{ "glance", fill_glance,
	  WORDS("host", "uptime", "address", "cpu.percent", "cpu.temperature", "memory.percent",
		"disk.percent", "network.*.in", "problems"),
	  .by_default = true },
	{ "overview", fill_overview, WORDS("host", "uptime", "address", "time", "date"),
	  .by_default = true, .reserved = true },
	{ "cpu", fill_cpu, WORDS("cpu.cores", "cpu.load1", "cpu.temperature"), "cpu.percent",
	  .by_default = true, .reserved = true },
	{ "memory", fill_memory, WORDS("memory.used"), "memory.percent", .by_default = true,
	  .reserved = true },
	{ "disks", fill_disks, WORDS("disk.*.percent"), .by_default = true, .reserved = true },
	{ "activity", fill_activity, WORDS("drive.*.name"), "drive.total", .by_default = true },
	{ "network", fill_network, WORDS("network.*.name"), "network.total", .by_default = true,
	  .reserved = true },
	{ "addresses", fill_addresses, WORDS("address.*.name"), .by_default = true },
	{ "temperatures", fill_temperatures, WORDS("sensor.*.temperature"), .by_default = true,
	  .reserved = true },
	{ "fans", fill_fans, WORDS("fan.*.name"), .by_default = true },
	{ "ups", fill_ups, WORDS("ups.state"), .by_default = true },
	{ "containers", fill_containers, WORDS("containers.total", "container.*.trouble"),
	  .by_default = true },
	{ "guests", fill_guests, WORDS("guests.total", "guest.*.state"), .by_default = true },
	{ "health", fill_health,
	  WORDS("problem.*.name", "raid.*.state", "pool.*.state", "units.failed", "reboot.due"),
	  .by_default = true, .reserved = true },
	{ "hosts", fill_hosts,
	  WORDS("hosts.*.name", "hosts.*.cpu.percent", "hosts.*.memory.percent",
		"hosts.*.disk.percent", "hosts.*.problems"),
	  .by_default = true },
	{ "clock", fill_clock, WORDS("time", "date"), .by_default = false },
	{ 0 },
};
_Static_assert(ARRAY_SIZE(built_in_pages) <= BUILT_IN_PAGES_MAX + 1, "raise BUILT_IN_PAGES_MAX");
