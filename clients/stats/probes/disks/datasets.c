#include "clients/stats/probes/disks/datasets.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "common/files.h"

/* Datasets are measured one after another while they are written to. So two that share their free
 * space may report amounts that differ by up to this ratio. */
#define SAME_SHARE 0.99

static int run_zfs(const void *unused)
{
	static const char *const programs[] = { "zfs", "/usr/sbin/zfs", "/sbin/zfs" };

	(void)unused;
	for (size_t i = 0; i < ARRAY_SIZE(programs); i++)
		execlp(programs[i], "zfs", "list", "-Hp", "-o",
		       "name,used,avail,refer,quota,refquota", (char *)NULL);
	return 127;
}

static struct dataset *find(const struct datasets *datasets, const char *name, size_t length)
{
	for (size_t i = datasets->count; i-- > 0;) {
		if (strncmp(datasets->list[i].name, name, length) == 0 &&
		    !datasets->list[i].name[length])
			return &datasets->list[i];
	}
	return NULL;
}

const struct dataset *datasets_find(const struct datasets *datasets, const char *name)
{
	return find(datasets, name, strlen(name));
}

/* Finds or adds a dataset. Returns NULL for a snapshot, whose space counts in its dataset. */
static struct dataset *add(struct datasets *datasets, const char *name, size_t length)
{
	struct dataset *dataset = find(datasets, name, length);

	if (dataset || length == 0 || length >= sizeof(dataset->name) ||
	    memchr(name, '@', length) || !(dataset = ARRAY_ADD(datasets)))
		return dataset;
	*dataset = (struct dataset){
		.own = NAN, .free = NAN, .all = NAN, .quota = NAN, .own_quota = NAN
	};
	memcpy(dataset->name, name, length);
	return dataset;
}

/* A volume has a dash for its quotas. */
static double next_column(const char **at)
{
	if (**at != '\t')
		return NAN;

	double number = strtod(*at + 1, NULL);
	*at += 1 + strcspn(*at + 1, "\t\n");
	return number;
}

static void add_listed(struct datasets *datasets, struct sample *sample)
{
	struct query_result result =
		sample_query(sample, "zfs list",
			     (struct task){ run_zfs, NULL, 20 * SECOND, .output_bytes = 4 << 20 });

	if (result.status != 0 && result.status != 127)
		sample_warn(sample, "\"zfs list\" %s, so volumes and snapshots are not counted",
			    result.state == QUERY_TIMED_OUT ? "does not answer" : "fails");
	for (const char *at = result.status == 0 ? result.output : ""; *(at += strspn(at, "\n"));
	     at += strcspn(at, "\n")) {
		size_t length = strcspn(at, "\t\n");
		struct dataset *dataset = at[length] == '\t' ? add(datasets, at, length) : NULL;

		if (!dataset)
			continue;
		at += length;
		dataset->all = next_column(&at);
		dataset->free = next_column(&at);
		dataset->own = next_column(&at);
		dataset->quota = next_column(&at);
		dataset->own_quota = next_column(&at);
	}
}

static void add_mounted(struct datasets *datasets, struct sample *sample, const struct mount *mount)
{
	if (strchr(mount->source, '@'))
		return;
	add(datasets, mount->source, strcspn(mount->source, "/"));

	struct dataset *dataset = add(datasets, mount->source, strlen(mount->source));
	if (!dataset || (dataset->mount && (dataset->mount->whole || !mount->whole)))
		return;
	dataset->mount = mount;
	if (isnan(dataset->own) && !mount->hidden) {
		struct space space = space_of(sample, mount);

		dataset->own = space.used;
		dataset->free = isnan(dataset->free) ? space.free : dataset->free;
	}
}

static bool is_within(const struct dataset *inner, const struct dataset *outer)
{
	size_t length = strlen(outer->name);

	return strncmp(inner->name, outer->name, length) == 0 && inner->name[length] == '/';
}

static int compare_names(const void *a, const void *b)
{
	return strverscmp(((const struct dataset *)a)->name, ((const struct dataset *)b)->name);
}

void datasets_read(struct datasets *datasets, struct sample *sample, const struct mounts *mounts)
{
	glob_t pools;

	*datasets = (struct datasets){ 0 };
	find_paths(&pools, root_of(sample), "proc/spl/kstat/zfs/*/state");

	bool has_zfs = pools.gl_pathc > 0;
	globfree(&pools);
	for (size_t i = 0; i < mounts->count; i++)
		has_zfs = has_zfs || strcmp(mounts->list[i].type, "zfs") == 0;
	if (!has_zfs)
		return;
	add_listed(datasets, sample);
	for (size_t i = 0; i < mounts->count; i++) {
		if (strcmp(mounts->list[i].type, "zfs") == 0)
			add_mounted(datasets, sample, &mounts->list[i]);
	}
	if (datasets->count > 0)
		qsort(datasets->list, datasets->count, sizeof(*datasets->list), compare_names);
	/* A pool that is not mounted itself has as much free as any of its datasets. */
	for (struct dataset *pool = datasets->list; pool < ARRAY_END(datasets); pool++) {
		if (strchr(pool->name, '/') || !isnan(pool->own) || !isnan(pool->all))
			continue;
		for (const struct dataset *at = datasets->list; at < ARRAY_END(datasets); at++) {
			if (is_within(at, pool) && (isnan(pool->free) || at->free > pool->free))
				pool->free = at->free;
		}
	}
}

bool dataset_is_disk(const struct datasets *datasets, const struct dataset *dataset)
{
	const struct dataset *parent = NULL;

	if (!strchr(dataset->name, '/'))
		return true;
	if (!isnan(dataset->quota))
		return dataset->quota > 0 || dataset->own_quota > 0;
	/* Without "zfs list", the sign of a quota is less free space than the parent has. */
	for (const struct dataset *at = datasets->list; at < dataset; at++)
		parent = is_within(dataset, at) && !isnan(at->free) ? at : parent;
	return parent && dataset->free < SAME_SHARE * parent->free;
}

struct space dataset_space(const struct datasets *datasets, const struct dataset *dataset,
			   bool by_quota)
{
	struct space space = { dataset->all, dataset->free, NAN, 0 };
	bool pool = !strchr(dataset->name, '/');

	/* A refquota counts neither children nor snapshots. */
	bool own = !pool && dataset->own_quota > 0 &&
		   (dataset->quota == 0 ||
		    dataset->own_quota - dataset->own <= dataset->quota - dataset->all);
	double limit = own ? dataset->own_quota : dataset->quota;

	space.used = own ? dataset->own : space.used;
	if (by_quota && !pool && limit - space.used > space.free)
		space.free = limit - space.used;
	if (!isnan(space.used))
		return space;
	space.used = isnan(dataset->own) ? 0 : dataset->own;
	for (const struct dataset *at = datasets->list; at < ARRAY_END(datasets); at++) {
		if (is_within(at, dataset) && !isnan(at->own) &&
		    (pool || SAME_SHARE * at->free <= dataset->free))
			space.used += at->own;
	}
	return space;
}
