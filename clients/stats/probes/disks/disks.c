/* How full the disks are. */
#include <errno.h>
#include <math.h>
#include <stdlib.h>

#include "clients/stats/probes/disks/choice.h"

/* A read-only image is always full, so the automatic choice leaves it out. */
static bool is_image(const struct sample *sample, const struct disk *disk, struct space space)
{
	return !machine_of(sample)->disks[0] && disk->mount && disk->mount->read_only &&
	       space.free == 0;
}

static const char *trouble_of(const struct disk *disk, struct space space)
{
	if (!disk->mount && !disk->dataset)
		return "not mounted";
	if (disk->mount && disk->mount->forced_read_only)
		return "read-only";
	if (space.error == EIO && !mount_is_remote(disk->mount))
		return "I/O error";
	return space.error ? "no answer" : NULL;
}

static struct space measure(struct sample *sample, const struct disk *disk,
			    const struct datasets *datasets)
{
	if (disk->dataset)
		return dataset_space(datasets, disk->dataset, !machine_of(sample)->disks[0]);
	return disk->mount && !disk->mount->hidden ? space_of(sample, disk->mount) : space_unknown;
}

/* Returns how full the disk is in percent, or NAN if that is unknown or the disk is left out. */
static double publish_disk(struct sample *sample, const struct disk *disk,
			   const struct datasets *datasets)
{
	const char *point = disk->mount ? disk->mount->point : "",
		   *source = disk->mount ? disk->mount->source : "";
	const char *const *names = WORDS(disk->name, disk->path, point, source);

	if (is_among_patterns(machine_of(sample)->ignore, names))
		return NAN;

	struct space space = measure(sample, disk, datasets);
	const char *trouble = trouble_of(disk, space);
	bool chosen = machine_of(sample)->disks[0];

	/* The host's table of mounts shows a disk that has turned read-only, even out of reach. */
	if (disk->mount && disk->mount->hidden && isnan(space.used + space.free)) {
		sample_warn(
			sample,
			"%s is not under %s; mount the host's root there with the option rslave",
			point, root_of(sample));
		if (!trouble)
			return NAN;
	}
	/* A mount point that we may not enter says nothing about the disk's health. */
	if (!chosen && (space.error == EACCES || space.error == EPERM || space.error == ENOENT)) {
		sample_warn(
			sample,
			"cannot ask how full %s is; add it to ignore, or let this user reach it",
			point);
		return NAN;
	}
	if (is_image(sample, disk, space) || !open_item(sample, "disk", names))
		return NAN;
	if (point[0])
		publish_text(sample, ".mount", "%s", point);
	publish_text(sample, ".state", "%s", trouble ? trouble : "ok");
	/* A NAS may be asleep by design, so its silence is a fault only if the user chose it. */
	if (trouble && (chosen || !space.error || !mount_is_remote(disk->mount)))
		publish_text(sample, ".trouble", "%s", trouble);
	publish_number(sample, ".percent", UNIT_PERCENT, space_percent(space.used, space.free));
	publish_number(sample, ".used", UNIT_BYTES, space.used);
	publish_number(sample, ".free", UNIT_BYTES, space.free);
	publish_number(sample, ".total", UNIT_BYTES, space.used + space.free);
	publish_number(sample, ".inodes", UNIT_PERCENT, space.inodes);
	return space_percent(space.used, space.free);
}

static void take(struct sample *sample)
{
	double fullest = -INFINITY;
	struct datasets datasets;
	struct mounts *mounts = sample->state;
	struct disks disks;

	mounts_update(mounts, root_of(sample));
	datasets_read(&datasets, sample, mounts);
	disks_choose(&disks, sample, mounts, &datasets);
	for (size_t i = 0; i < disks.count; i++) {
		double percent = publish_disk(sample, &disks.list[i], &datasets);

		fullest = percent > fullest ? percent : fullest;
	}
	publish_number(sample, "disk.percent", UNIT_PERCENT, fullest);
	free(disks.list);
	free(datasets.list);
}

static void free_mounts(void *mounts)
{
	mounts_free(mounts);
}

const struct probe disks_probe = {
	WORDS("disk.percent", "disk.*.name", "disk.*.mount", "disk.*.state", "disk.*.percent",
	      "disk.*.used", "disk.*.free", "disk.*.total", "disk.*.inodes", "disk.*.trouble"),
	take,
	.shown_ns = 30 * SECOND,
	.watched_ns = MINUTE,
	.state_bytes = sizeof(struct mounts),
	.free_state = free_mounts
};
