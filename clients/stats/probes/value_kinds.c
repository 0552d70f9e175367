#include "clients/stats/probes/value_kinds.h"

#include <math.h>

#define FROM_ZERO .range = { 0, INFINITY }

const struct value_kind value_kinds[] = {
	{ WORDS("cpu.percent", "memory.percent", "swap.percent", "disk.percent", "disk.*.percent",
		"disk.*.inodes", "drive.*.busy", "raid.*.progress", "ups.charge",
		"pve_storage.*.percent"),
	  UNIT_PERCENT, .range = { 0, 100 } },
	{ WORDS("ups.load"), UNIT_PERCENT, FROM_ZERO },
	{ WORDS("cpu.temperature", "sensor.temperature", "sensor.*.temperature", "sensor.*.limit"),
	  UNIT_CELSIUS, .range = { -INFINITY, INFINITY } },
	{ WORDS("memory.used", "memory.free", "memory.total", "memory.arc", "swap.used",
		"swap.free", "swap.total", "disk.*.used", "disk.*.free", "disk.*.total",
		"pve_storage.*.used", "pve_storage.*.free", "pve_storage.*.total"),
	  UNIT_BYTES, FROM_ZERO },
	{ WORDS("network.in", "network.out", "network.total", "network.*.in", "network.*.out",
		"drive.read", "drive.write", "drive.total", "drive.*.read", "drive.*.write"),
	  UNIT_BYTES_A_SECOND, FROM_ZERO },
	{ WORDS("uptime", "ups.runtime", "hosts.*.silence"), UNIT_SECONDS, FROM_ZERO },
	{ WORDS("fan.*.rpm"), UNIT_RPM, FROM_ZERO },
	{ WORDS("ups.power"), UNIT_WATTS, FROM_ZERO },
	{ WORDS("ups.voltage"), UNIT_VOLTS, FROM_ZERO },
	{ WORDS("cpu.cores", "cpu.load1", "cpu.load5", "cpu.load15", "units.failed",
		"containers.total", "containers.running", "containers.unhealthy",
		"container.*.exit_code", "guests.total", "guests.running", "problems"),
	  UNIT_NONE, FROM_ZERO },
	{ WORDS("undervoltage", "reboot.due", "problem.*.alert"), UNIT_NONE, .range = { 0, 1 } },

	{ WORDS("disk.*.state"),
	  .words = WORDS("ok", "not mounted", "read-only", "I/O error", "no answer") },
	{ WORDS("network.*.state"), .words = WORDS("up", "down", "no link") },
	{ WORDS("raid.*.state"),
	  .words = WORDS("ok", "degraded", "broken", "inactive", "container", "rebuild", "resync",
			 "reshape", "check", "repair") },
	{ WORDS("pool.*.state"),
	  .words = WORDS("online", "degraded", "faulted", "offline", "removed", "unavail",
			 "suspended", "split", "unknown", "transitioning") },
	{ WORDS("btrfs.*.state"), .words = WORDS("ok", "degraded") },
	{ WORDS("ups.state"),
	  .words = WORDS("on mains", "calibrating", "on battery", "low battery", "shutting down",
			 "output off", "overloaded", "replace battery", "bypassed", "no contact",
			 "unknown") },
	{ WORDS("hosts.*.state"), .words = WORDS("up", "silent") },
	/* Each container engine has states of its own, so that list is open. */
	{ .names = WORDS("host", "time", "date", "address", "address.*", "address.*.name",
			 "disk.*.name", "disk.*.mount", "raid.*.failed", "container.*.state",
			 "guest.*.state", "pve_storage.*.type") },
	{ 0 },
};
