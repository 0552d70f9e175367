#include "clients/stats/probes/disks/choice.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "clients/engine/values/format.h"
#include "common/alloc.h"
#include "common/number.h"
#include "common/text.h"

#define UUID_DIGITS 8

static void add_disk(struct disks *disks, const char *path, const struct mount *mount,
		     const struct dataset *dataset)
{
	for (size_t i = 0; i < disks->count; i++) {
		if (dataset ? disks->list[i].dataset == dataset
			    : mount && disks->list[i].mount == mount)
			return;
	}

	struct disk *disk = or_exit(ARRAY_ADD(disks));
	*disk = (struct disk){ .mount = mount, .dataset = dataset };
	text_copy(disk->path, sizeof(disk->path), path);
}

/* Chooses between two mounts of one file system. A reachable mount wins, then /, then a mount of
 * the whole file system, and then the shorter path. */
static bool is_better(const struct mount *a, const struct mount *b)
{
	if (a->hidden != b->hidden)
		return b->hidden;
	if (a->whole != b->whole && a->point[1] && b->point[1])
		return a->whole;
	return strlen(a->point) < strlen(b->point);
}

/* Adds the mount, unless a disk from the index first on has the same file system. That disk then
 * takes the better of the two mounts. */
static void add_once(struct disks *disks, size_t first, const struct mount *mount,
		     const struct dataset *dataset)
{
	for (struct disk *disk = disks->list + first; disk < ARRAY_END(disks); disk++) {
		if (!disk->mount || !mounts_share_storage(disk->mount, mount))
			continue;
		if (is_better(mount, disk->mount)) {
			disk->mount = mount;
			text_copy(disk->path, sizeof(disk->path), mount->point);
		}
		return;
	}
	add_disk(disks, mount->point, mount, dataset);
}

static void add_pool(struct disks *disks, const struct datasets *datasets, const char *name)
{
	size_t length = strcspn(name, "/@");

	for (const struct dataset *at = datasets->list; at < ARRAY_END(datasets); at++) {
		if (strncmp(at->name, name, length) == 0 &&
		    (!at->name[length] || at->name[length] == '/') && dataset_is_disk(datasets, at))
			add_disk(disks, at->name, at->mount, at);
	}
}

static bool has_pool(const struct disks *disks, const char *name)
{
	size_t length = strcspn(name, "/@");

	for (size_t i = 0; i < disks->count; i++) {
		const struct dataset *dataset = disks->list[i].dataset;

		if (dataset && strncmp(dataset->name, name, length) == 0 && !dataset->name[length])
			return true;
	}
	return false;
}

static void choose_all(struct disks *disks, const struct mounts *mounts,
		       const struct datasets *datasets)
{
	for (const struct mount *mount = mounts->list; mount < ARRAY_END(mounts); mount++) {
		if (!mount_is_disk(mount))
			continue;
		if (strcmp(mount->type, "zfs") != 0)
			add_once(disks, 0, mount, NULL);
		else if (!has_pool(disks, mount->source))
			add_pool(disks, datasets, mount->source);
	}
	for (const struct dataset *at = datasets->list; at < ARRAY_END(datasets); at++) {
		if (!has_pool(disks, at->name))
			add_pool(disks, datasets, at->name);
	}
}

/* Follows a path's symbolic links under the root. A path that cannot be resolved is copied as it
 * is. Returns out. */
static const char *resolve_links(char out[PATH_MAX], const char *root, const char *path)
{
	char whole[PATH_MAX];

	snprintf(whole, sizeof(whole), "%s%s", root, path);
	if (path[0] == '/' && realpath(whole, out) && starts_with(out, root) &&
	    out[strlen(root)] == '/')
		return memmove(out, out + strlen(root), strlen(out + strlen(root)) + 1);

	/* realpath() follows an absolute link out of the root, so such a link is read by hand. */
	ssize_t length = root[0] && path[0] == '/' ? readlink(whole, out, PATH_MAX - 1) : -1;
	if (length <= 0 || out[0] != '/')
		return text_copy(out, PATH_MAX, path);
	out[length] = '\0';
	return out;
}

/* True if the mount is on the device itself, or on one of its partitions. */
static bool is_on_device(const struct mount *mount, const char *device, const char *root)
{
	char source[PATH_MAX];
	size_t length = strlen(device);

	if (!starts_with(mount->source, "/dev/") ||
	    strncmp(resolve_links(source, root, mount->source), device, length) != 0)
		return false;

	const char *rest = source + length;
	bool numbered = strchr("0123456789", device[length - 1]);
	return !rest[0] || ((rest[0] == 'p') == numbered && number_is_digits(rest + numbered));
}

/* Returns the path of a device that is named as in fstab or lsblk, such as LABEL=data or sda. */
static const char *device_of(char out[PATH_MAX], const char *word, const char *root)
{
	static const char *const tags[][2] = { { "UUID=", "disk/by-uuid/" },
					       { "LABEL=", "disk/by-label/" },
					       { "PARTUUID=", "disk/by-partuuid/" },
					       { "PARTLABEL=", "disk/by-partlabel/" },
					       { "/dev/", "" },
					       { "", "" } };
	char path[2 * PATTERN_BYTES];
	size_t tag = 0;

	while (!starts_with(word, tags[tag][0]))
		tag++;
	word += strlen(tags[tag][0]);
	word += word[0] == '"';
	snprintf(path, sizeof(path), "/dev/%s%.*s", tags[tag][1], (int)strcspn(word, "\""), word);
	return resolve_links(out, root, path);
}

/* Returns true if the pattern matches a mount. */
static bool add_matching(struct disks *disks, const char *pattern, const char *root,
			 const struct mounts *mounts, const struct datasets *datasets)
{
	size_t first = disks->count;
	bool names_device = pattern[0] != '/' || starts_with(pattern, "/dev/"), found = false;
	char device[PATH_MAX];

	device_of(device, pattern, root);
	for (const struct mount *mount = mounts->list; mount < ARRAY_END(mounts); mount++) {
		bool exact = strcmp(pattern, mount->point) == 0 ||
			     strcmp(pattern, mount->source) == 0,
		     like = pattern_matches(pattern, mount->point) ||
			    pattern_matches(pattern, mount->source);

		if (!exact && !(like && mount_is_disk(mount)) &&
		    !(names_device && is_on_device(mount, device, root)))
			continue;
		found = true;
		add_once(disks, first, mount,
			 strcmp(mount->type, "zfs") == 0 ? datasets_find(datasets, mount->source)
							 : NULL);
	}
	return found;
}

/* Names a disk after the last parts of its path. OpenMediaVault's mount points all have the same
 * prefix, which is dropped. */
static void name_disk(struct disk *disk, int parts)
{
	static const char *const prefixes[] = { "dev-disk-by-uuid-", "dev-disk-by-label-",
						"dev-disk-by-id-" };
	const char *start = disk->path + strlen(disk->path);

	for (int left = parts; start > disk->path && (start[-1] != '/' || --left > 0);)
		start--;
	text_copy(disk->name, sizeof(disk->name), start[0] ? start : "/");
	for (size_t i = 0; i < ARRAY_SIZE(prefixes) && parts == 1; i++) {
		if (starts_with(start, prefixes[i]) && start[strlen(prefixes[i])])
			text_copy(disk->name, i == 0 ? UUID_DIGITS + 1 : sizeof(disk->name),
				  start + strlen(prefixes[i]));
	}
}

static void name_all(struct disks *disks)
{
	struct disk *end = ARRAY_END(disks);

	for (struct disk *disk = disks->list; disk < end; disk++)
		name_disk(disk, 1);
	for (int parts = 2; parts <= 4; parts++) {
		for (struct disk *disk = disks->list; disk < end; disk++) {
			bool clash = false;

			for (struct disk *other = disk + 1; other < end; other++) {
				if (strcmp(other->name, disk->name) == 0) {
					name_disk(other, parts);
					clash = true;
				}
			}
			if (clash)
				name_disk(disk, parts);
		}
	}
}

/* Adds the disks whose automatic names match the pattern. Returns true if there are any. */
static bool add_named(struct disks *disks, const char *pattern, const struct mounts *mounts,
		      const struct datasets *datasets)
{
	struct disks all = { 0 };
	bool found = false;

	choose_all(&all, mounts, datasets);
	name_all(&all);
	for (const struct disk *disk = all.list; disk < ARRAY_END(&all); disk++) {
		if (is_among_patterns(TEXT("\"%s\"", pattern), WORDS(disk->name))) {
			add_disk(disks, disk->path, disk->mount, disk->dataset);
			found = true;
		}
	}
	free(all.list);
	return found;
}

static void add_chosen(struct disks *disks, struct sample *sample, const char *pattern,
		       const struct mounts *mounts, const struct datasets *datasets)
{
	const struct dataset *dataset = datasets_find(datasets, pattern);
	struct choices choices = { 0 };
	char target[PATH_MAX];
	const char *root = root_of(sample);

	if (dataset) {
		add_disk(disks, dataset->name, dataset->mount, dataset);
		return;
	}
	if (add_matching(disks, pattern, root, mounts, datasets))
		return;
	if (strcmp(resolve_links(target, root, pattern), pattern) != 0 &&
	    strlen(target) < PATTERN_BYTES && add_matching(disks, target, root, mounts, datasets))
		return;
	if (pattern[0] != '/' && add_named(disks, pattern, mounts, datasets))
		return;
	add_disk(disks, pattern, NULL, NULL);
	for (size_t i = 0; i < mounts->count; i++) {
		if (mount_is_disk(&mounts->list[i]))
			choices_add(&choices, mounts->list[i].point);
	}
	sample_warn(sample, "disks: \"%s\" is not mounted; this machine has %s", pattern,
		    choices.text[0] ? choices.text : "none");
}

void disks_choose(struct disks *disks, struct sample *sample, const struct mounts *mounts,
		  const struct datasets *datasets)
{
	char pattern[PATTERN_BYTES];

	*disks = (struct disks){ 0 };
	if (!machine_of(sample)->disks[0])
		choose_all(disks, mounts, datasets);
	for (const char *list = machine_of(sample)->disks; patterns_next(&list, pattern);)
		add_chosen(disks, sample, pattern, mounts, datasets);
	name_all(disks);
}
