/* The network interfaces that matter, and their rates. */
#include <string.h>

#include "clients/stats/probes/facts.h"
#include "common/files.h"
#include "common/patterns.h"

#define GAP_MIN_MS 200
/* 800 gigabits a second: beyond it a counter has jumped, not counted. */
#define RATE_MAX INT64_C(100000000000)

/* Those with hardware behind them; failing that, as in a container, whatever is not plumbing. */
static bool matters(const char *folder, const char *name, bool virtual)
{
	static const char *const plumbing[] = { "lo",	 "veth", "docker", "br-", "virbr", "tap",
						"fwbr",	 "fwpr", "fwln",   "ifb", "sit",   "tunl",
						"dummy", "cni",	 "cali",   "gre", "ip6" };
	char state[16];

	read_text(state, sizeof(state), folder, "operstate");
	if (strcmp(state, "up") != 0 && strcmp(state, "unknown") != 0)
		return false;
	return virtual ? !starts_with_any(name, plumbing, ARRAY_SIZE(plumbing))
		       : path_exists(folder, "device");
}

/* A 32-bit counter that was near its end has wrapped; any other that falls was reset. */
static int64_t rate_of(uint64_t before, uint64_t now, int64_t gap_ms)
{
	if (now < before && (before > UINT32_MAX || before < UINT32_MAX / 4 * 3))
		return UNKNOWN;

	double rate = (double)(now < before ? (uint32_t)(now - before) : now - before) * 1000 /
		      (double)gap_ms;
	return rate > (double)RATE_MAX ? UNKNOWN : (int64_t)(rate + 0.5);
}

static void read_link(struct link *link, const char *folder, const struct facts *before,
		      int64_t gap_ms)
{
	static const char *const counters[] = { "statistics/rx_bytes", "statistics/tx_bytes" };
	const struct link *old = before->links;

	snprintf(link->name, sizeof(link->name), "%s", strrchr(folder, '/') + 1);
	link->index = read_number(folder, "ifindex", 0);
	while (old < before->links + before->link_count &&
	       (old->index != link->index || strcmp(old->name, link->name) != 0))
		old++;
	for (size_t way = 0; way < ARRAY_SIZE(counters); way++) {
		link->counts[way] = (uint64_t)read_number(folder, counters[way], 0);
		link->rates[way] = old < before->links + before->link_count
					   ? rate_of(old->counts[way], link->counts[way], gap_ms)
					   : UNKNOWN;
	}
}

void probe_links(struct facts *facts, const struct machine *machine, int64_t now_ms)
{
	struct link found[LINKS_MAX];
	glob_t folders;
	int count = 0;

	if (facts->link_count > 0 && now_ms - facts->links_ms < GAP_MIN_MS)
		return;
	find_paths(&folders, machine->root, "sys/class/net/*");
	for (int virtual = 0; virtual < 2 && count == 0; virtual ++) {
		for (size_t i = 0; i < folders.gl_pathc && count < LINKS_MAX; i++) {
			const char *folder = folders.gl_pathv[i], *name = strrchr(folder, '/') + 1;

			if (machine->links[0] ? (patterns_find(machine->links, name) >= 0)
					      : matters(folder, name, virtual))
				read_link(&found[count++], folder, facts, now_ms - facts->links_ms);
		}
	}
	globfree(&folders);
	memcpy(facts->links, found, (size_t)count * sizeof(found[0]));
	facts->link_count = count;
	facts->links_ms = now_ms;
}

int64_t total_rate(const struct facts *facts, int way)
{
	int64_t total = UNKNOWN;

	for (int i = 0; i < facts->link_count; i++) {
		if (facts->links[i].rates[way] != UNKNOWN)
			total = max64(total, 0) + facts->links[i].rates[way];
	}
	return total;
}
