/* The network interfaces that matter, and their rates. */
#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "clients/stats/items.h"
#include "clients/stats/probes/counter.h"
#include "clients/stats/probes/netlink_watch.h"
#include "common/alloc.h"
#include "common/files.h"
#include "common/links.h"

#define NAME_BYTES 16

/* An interface that is listed. It stays listed when its cable is pulled, to show "no link". */
struct link {
	char name[NAME_BYTES];
	int64_t index; /* the ifindex, which changes when a device is plugged in again */
	struct counter counters[2];
	enum link_state state;
	char master[NAME_BYTES];
	bool listed, is_bond;
};

struct links {
	ARRAY_OF(struct link);
	struct netlink_watch watch;
};

/* The automatic choice uses the first of these tiers that has any interface. */
enum tier {
	HARDWARE,
	UNPLUGGED,
	VIRTUAL, /* as in a container */
	TIERS,
};

static struct link *find_link(const struct links *links, const char *name)
{
	for (size_t i = 0; i < links->count; i++) {
		if (strcmp(links->list[i].name, name) == 0)
			return &links->list[i];
	}
	return NULL;
}

/* bonding_masters is the only file among the interfaces' folders in /sys/class/net. Testing the
 * name saves a stat() for every container's interface. */
static bool is_interface(const char *name)
{
	return strcmp(name, "bonding_masters") != 0;
}

static bool is_candidate(const struct sample *sample, const char *folder, enum tier tier)
{
	const char *name = last_part(folder);

	if (!is_interface(name))
		return false;
	if (machine_of(sample)->interfaces[0])
		return is_among_patterns(machine_of(sample)->interfaces, WORDS(name));
	return !link_is_inner(name) &&
	       (tier == VIRTUAL || path_exists(folder, "device") || path_exists(folder, "bonding"));
}

static bool is_wanted(const struct sample *sample, const char *name, enum link_state state,
		      enum tier tier)
{
	return machine_of(sample)->interfaces[0] || state == LINK_UP ||
	       (state == LINK_NO_CARRIER && (tier == UNPLUGGED || find_link(sample->state, name)));
}

static void list_link(struct sample *sample, const char *folder, enum link_state state)
{
	struct links *links = sample->state;
	struct link *link = find_link(links, last_part(folder));
	int64_t index = read_number(folder, "ifindex", 0);

	if (!link || link->index != index) {
		link = link ? link : or_exit(ARRAY_ADD(links));
		*link = (struct link){ .index = index };
		snprintf(link->name, sizeof(link->name), "%.15s", last_part(folder));
		open_files_close(sample->files);
		sample->again_soon = true;
	}
	link->state = state;
	link->listed = true;
	link->is_bond = path_exists(folder, "bonding");
	read_link_name(link->master, sizeof(link->master), folder, "master");
}

static int compare_links(const void *a, const void *b)
{
	return strverscmp(((const struct link *)a)->name, ((const struct link *)b)->name);
}

static void choose(struct sample *sample, const glob_t *folders)
{
	struct links *links = sample->state;
	size_t kept = 0;

	for (size_t i = 0; i < links->count; i++)
		links->list[i].listed = false;
	for (int tier = 0, found = 0; tier < TIERS && !found; tier++) {
		for (size_t i = 0; i < folders->gl_pathc; i++) {
			const char *folder = folders->gl_pathv[i];

			if (!is_candidate(sample, folder, (enum tier)tier))
				continue;

			enum link_state state = link_state(root_of(sample), last_part(folder));
			if (is_wanted(sample, last_part(folder), state, (enum tier)tier)) {
				list_link(sample, folder, state);
				found++;
			}
		}
	}
	for (size_t i = 0; i < links->count; i++) {
		if (links->list[i].listed)
			links->list[kept++] = links->list[i];
	}
	links->count = kept;
	if (kept > 0)
		qsort(links->list, kept, sizeof(*links->list), compare_links);
}

static void warn_of_absent(struct sample *sample, const glob_t *folders)
{
	char pattern[PATTERN_BYTES];

	for (const char *list = machine_of(sample)->interfaces; patterns_next(&list, pattern);) {
		struct choices choices = { 0 };
		bool found = false;

		for (size_t i = 0; i < folders->gl_pathc; i++) {
			const char *name = last_part(folders->gl_pathv[i]);

			if (!is_interface(name))
				continue;
			found = found || is_among_patterns(pattern, WORDS(name));
			if (!starts_with(name, "veth"))
				choices_add(&choices, name);
		}
		if (!found)
			warn_not_there(sample, "interfaces", pattern, &choices);
	}
}

/* A member's own state and the bond's view of it can differ. It counts as up only if both agree. */
static void check_bond(struct sample *sample, const char *folder)
{
	char members[512], member[PATTERN_BYTES], path[PATH_MAX], status[16];
	int count = 0, up = 0;

	read_text(members, sizeof(members), folder, "bonding/slaves");
	for (const char *list = members; patterns_next(&list, member);) {
		if (is_among_patterns(machine_of(sample)->ignore, WORDS(member)))
			continue;
		snprintf(path, sizeof(path), "%s/sys/class/net/%s", root_of(sample), member);
		read_text(status, sizeof(status), path, "bonding_slave/mii_status");
		count++;
		up += link_state(root_of(sample), member) == LINK_UP && strcmp(status, "down") != 0;
	}
	if (up < count)
		publish_text(sample, ".trouble", "%d of %d up", up, count);
}

/* Publishes an interface. Its rates count in the totals, unless its master is listed too. */
static void publish_link(struct sample *sample, struct link *link, double totals[2])
{
	static const char *const files[] = { "statistics/rx_bytes", "statistics/tx_bytes" },
				 *const names[] = { ".in", ".out" },
				 *const states[] = { "down", "no link", "up" };
	char folder[PATH_MAX];

	if (!open_item(sample, "network", WORDS(link->name)))
		return;
	publish_text(sample, ".state", "%s", states[link->state]);
	snprintf(folder, sizeof(folder), "%s/sys/class/net/%s", root_of(sample), link->name);
	for (size_t way = 0; way < ARRAY_SIZE(files); way++) {
		const char *count = open_files_read(sample->files, folder, files[way]);
		double rate = counter_rate(&link->counters[way], strtoull(count, NULL, 10),
					   sample->now_ns);

		publish_number(sample, names[way], UNIT_BYTES_A_SECOND, rate);
		if (!isnan(rate) && !find_link(sample->state, link->master))
			totals[way] = rate + (isnan(totals[way]) ? 0 : totals[way]);
	}
	if (link->is_bond)
		check_bond(sample, folder);
}

static void take(struct sample *sample)
{
	struct links *links = sample->state;
	double totals[2] = { NAN, NAN };

	sample->same_warnings = !netlink_watch_changed(&links->watch, sample);
	if (!sample->same_warnings) {
		glob_t folders;

		find_paths(&folders, root_of(sample), "sys/class/net/*");
		choose(sample, &folders);
		warn_of_absent(sample, &folders);
		globfree(&folders);
	}
	for (size_t i = 0; i < links->count; i++)
		publish_link(sample, &links->list[i], totals);
	publish_number(sample, "network.in", UNIT_BYTES_A_SECOND, totals[0]);
	publish_number(sample, "network.out", UNIT_BYTES_A_SECOND, totals[1]);
	publish_number(sample, "network.total", UNIT_BYTES_A_SECOND, totals[0] + totals[1]);
}

static void free_links(void *state)
{
	struct links *links = state;

	netlink_watch_close(&links->watch);
	free(links->list);
}

const struct probe network_probe = { WORDS("network.in", "network.out", "network.total",
					   "network.*.name", "network.*.state", "network.*.in",
					   "network.*.out", "network.*.trouble"),
				     take,
				     .shown_ns = 2 * SECOND,
				     .watched_ns = MINUTE,
				     .state_bytes = sizeof(struct links),
				     .free_state = free_links };
