/* Memory and swap. As in free(1), all memory that is not available counts as used. */
#include <stdlib.h>

#include "clients/stats/machine.h"
#include "common/files.h"

#define LOOK_FOR_ARC_NS MINUTE

/* Returns -1 if the line is not there. */
static int64_t meminfo_bytes(const char *text, const char *label)
{
	for (const char *at = text; (at = strstr(at, label)); at++) {
		const char *end = at + strlen(label);

		if ((at == text || at[-1] == '\n') && *end == ':')
			return 1024 * clamp64(strtoll(end + 1, NULL, 10), 0, INT64_C(1) << 48);
	}
	return -1;
}

static int64_t available_bytes(const char *text)
{
	static const char *const before_3_14[] = { "MemFree", "Buffers", "Cached", "SReclaimable" };
	int64_t available = meminfo_bytes(text, "MemAvailable"), sum = 0;

	for (size_t i = 0; i < ARRAY_SIZE(before_3_14) && available < 0; i++)
		sum += max64(meminfo_bytes(text, before_3_14[i]), 0);
	return available < 0 ? sum : available;
}

/* LXC gives a container a meminfo of its own, but the host's ARC. */
static bool is_contained(const char *root)
{
	FILE *file = open_file(root, "proc/self/mountinfo");
	bool found = false;
	char line[1024];

	while (file && !found && fgets(line, sizeof(line), file))
		found = strstr(line, "/proc/meminfo ") && strstr(line, " - fuse.lxcfs ");
	if (file)
		fclose(file);
	return found;
}

struct memory {
	bool checked, contained, slabs_reclaimable;
	int64_t look_for_arc_ns;
};

/* From OpenZFS 2.3 on, the ARC's headers and dnodes are in slabs that are marked as reclaimable,
 * which MemAvailable includes. The ARC's data is in plain pages, which it does not include. */
static bool has_reclaimable_slabs(const char *root)
{
	char version[32];

	return read_text(version, sizeof(version), root, "sys/module/zfs/version") &&
	       strverscmp(version, "2.3") >= 0;
}

enum arc_figure {
	ARC_SIZE,
	ARC_LEAST,
	ARC_HEADERS,
	ARC_DNODES,
	ARC_FIGURES
};

/* Reads lines such as "c_min  4  1073741824". A figure that is missing is -1. */
static void read_arc(FILE *file, int64_t figures[ARC_FIGURES])
{
	static const char *const labels[] = { "size ", "c_min ", "hdr_size ", "dnode_size " };
	char line[128];

	for (int i = 0; i < ARC_FIGURES; i++)
		figures[i] = -1;
	while (fgets(line, sizeof(line), file)) {
		for (int i = 0; i < ARC_FIGURES; i++) {
			if (starts_with(line, labels[i]))
				figures[i] = clamp64(strtoll(strrchr(line, ' '), NULL, 10), -1,
						     INT64_C(1) << 58);
		}
	}
}

/* ZFS gives its cache back down to c_min, but the kernel does not count that as available. */
static int64_t arc_to_spare(struct sample *sample, int64_t total, int64_t reclaimable)
{
	struct memory *memory = sample->state;
	int64_t arc[ARC_FIGURES];

	if (sample->now_ns < memory->look_for_arc_ns)
		return 0;

	FILE *file = open_file(root_of(sample), "proc/spl/kstat/zfs/arcstats");
	if (!file) {
		memory->look_for_arc_ns = sample->now_ns + LOOK_FOR_ARC_NS;
		return 0;
	}
	read_arc(file, arc);
	fclose(file);
	if (!memory->checked)
		*memory = (struct memory){ true, is_contained(root_of(sample)),
					   has_reclaimable_slabs(root_of(sample)), 0 };
	if (memory->contained || arc[ARC_SIZE] < 0 || arc[ARC_SIZE] > total)
		return 0;
	publish_number(sample, "memory.arc", UNIT_BYTES, (double)arc[ARC_SIZE]);

	int64_t slabs = max64(arc[ARC_HEADERS], 0) + max64(arc[ARC_DNODES], 0),
		counted = memory->slabs_reclaimable ? min64(slabs, max64(reclaimable, 0)) : 0;
	return max64(arc[ARC_SIZE] - max64(arc[ARC_LEAST], 0) - counted, 0);
}

static void publish_share(struct sample *sample, const char *kind, int64_t total, int64_t spare)
{
	spare = clamp64(spare, 0, total);
	snprintf(sample->item, sizeof(sample->item), "%s", kind);
	publish_number(sample, ".percent", UNIT_PERCENT,
		       100 * (double)(total - spare) / (double)total);
	publish_number(sample, ".used", UNIT_BYTES, (double)(total - spare));
	publish_number(sample, ".free", UNIT_BYTES, (double)spare);
	publish_number(sample, ".total", UNIT_BYTES, (double)total);
}

static void take(struct sample *sample)
{
	const char *text = open_files_read(sample->files, root_of(sample), "proc/meminfo");
	int64_t total = meminfo_bytes(text, "MemTotal"), swap = meminfo_bytes(text, "SwapTotal");
	if (total > 0 &&
	    (meminfo_bytes(text, "MemAvailable") >= 0 || meminfo_bytes(text, "MemFree") >= 0))
		publish_share(
			sample, "memory", total,
			available_bytes(text) +
				arc_to_spare(sample, total, meminfo_bytes(text, "SReclaimable")));
	if (swap > 0)
		publish_share(sample, "swap", swap, meminfo_bytes(text, "SwapFree"));
}

const struct probe memory_probe = { WORDS("memory.percent", "memory.used", "memory.free",
					  "memory.total", "memory.arc", "swap.percent", "swap.used",
					  "swap.free", "swap.total"),
				    take, .shown_ns = 2 * SECOND, .watched_ns = 10 * SECOND,
				    .state_bytes = sizeof(struct memory) };
