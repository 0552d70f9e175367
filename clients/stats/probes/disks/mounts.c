#include "clients/stats/probes/disks/mounts.h"

#include <libmount/libmount.h>
#include <stdlib.h>

#include "common/alloc.h"
#include "common/files.h"
#include "common/patterns.h"

#define REMOTE_TYPES                                                                               \
	"nfs, nfs4, cifs, smb3, ceph, 9p, virtiofs, fuse.sshfs, fuse.glusterfs, fuse.ceph*, "      \
	"fuse.rclone"
#define UNION_TYPES "fuse.mergerfs, fuse.shfs"
#define ALWAYS_FULL_TYPES "squashfs, iso9660, udf, erofs, cramfs"
#define NO_DISKS "/dev/loop*, /dev/zram*, /dev/ram*, /dev/fuse"

static int skip_bad_line(struct libmnt_table *table, const char *path, int line)
{
	(void)table;
	(void)path;
	(void)line;
	return 1;
}

/* Returns NULL if the text lists no mounts. */
static struct libmnt_table *parse_table(char *text, const char *path)
{
	struct libmnt_table *table = or_exit(mnt_new_table());
	FILE *stream = or_exit(fmemopen(text, strlen(text), "r"));

	mnt_table_set_parser_errcb(table, skip_bad_line);

	bool parsed =
		mnt_table_parse_stream(table, stream, path) == 0 && !mnt_table_is_empty(table);
	fclose(stream);
	if (parsed)
		return table;
	mnt_unref_table(table);
	return NULL;
}

/* Returns the mount point without the root, or NULL if the point is not under the root. */
static const char *strip_root(const char *point, const char *root)
{
	size_t length = strlen(root);

	if (length == 0 || strncmp(point, root, length) != 0 ||
	    (point[length] && point[length] != '/'))
		return NULL;
	return point[length] ? point + length : "/";
}

static bool has_option(const char *options, const char *name)
{
	return options && mnt_optstr_get_option(options, name, NULL, NULL) == 0;
}

static struct mount *find_point(const struct mounts *mounts, const char *point)
{
	for (size_t i = 0; i < mounts->count; i++) {
		if (strcmp(mounts->list[i].point, point) == 0)
			return &mounts->list[i];
	}
	return NULL;
}

static void add_mount(struct mounts *mounts, struct libmnt_fs *entry, const char *point)
{
	struct mount *mount = find_point(mounts, point);
	const char *own = mnt_fs_get_fs_options(entry), *inner = mnt_fs_get_root(entry);
	bool mounted_ro = has_option(mnt_fs_get_vfs_options(entry), "ro");

	mount = mount ? mount : or_exit(ARRAY_ADD(mounts));
	*mount = (struct mount){ point,
				 mnt_fs_get_fstype(entry),
				 mnt_fs_get_source(entry) ? mnt_fs_get_source(entry) : "",
				 mnt_fs_get_devno(entry),
				 .whole = !inner || strcmp(inner, "/") == 0,
				 .read_only = mounted_ro && has_option(own, "ro") };
	/* A container's bind mount is read-only by the mount's options. A failed disk is read-only
	 * by the file system's options. */
	mount->forced_read_only = starts_with(mount->source, "/dev/") &&
				  ((!mounted_ro && has_option(own, "ro")) ||
				   has_option(own, "emergency_ro") || has_option(own, "shutdown"));
}

/* If the root, or its /proc or /sys, is a mount point in the table, the mounts outside the root
 * belong to our container and are left out. */
static void add_table(struct mounts *mounts, const char *root)
{
	struct libmnt_iter *iterator = or_exit(mnt_new_iter(MNT_ITER_FORWARD));
	struct libmnt_fs *entry;
	bool rooted = false;

	while (!rooted && mnt_table_next_fs(mounts->table, iterator, &entry) == 0) {
		const char *point = mnt_fs_get_target(entry),
			   *inner = point ? strip_root(point, root) : NULL;

		rooted = inner && patterns_find("/, /proc, /sys", inner) >= 0;
	}
	mounts->rooted = rooted;
	mnt_reset_iter(iterator, MNT_ITER_FORWARD);
	while (mnt_table_next_fs(mounts->table, iterator, &entry) == 0) {
		const char *point = mnt_fs_get_target(entry),
			   *inner = point ? strip_root(point, root) : NULL;

		if (point && mnt_fs_get_fstype(entry) && (inner || !rooted || !root[0]))
			add_mount(mounts, entry, inner ? inner : point);
	}
	mnt_free_iter(iterator);
	/* The host has a root file system even if our container has not been given it. */
	if (rooted && !find_point(mounts, "/"))
		*(struct mount *)or_exit(ARRAY_ADD(mounts)) =
			(struct mount){ "/", "", "", .hidden = true };
}

/* Loads a mountinfo file. If the file lists no mounts, it returns false and keeps the old list. The
 * file is read at every sample, since the kernel gives no notice when an error makes a file system
 * read-only. */
static bool load_table(struct mounts *mounts, const char *folder, const char *name,
		       const char *root)
{
	FILE *file = open_file(folder, name);
	char *text = NULL;
	size_t size = 0;

	if (!file)
		return false;

	bool has_text = getdelim(&text, &size, '\0', file) > 0,
	     same = has_text && mounts->text && strcmp(text, mounts->text) == 0;
	fclose(file);

	struct libmnt_table *table = has_text && !same ? parse_table(text, name) : NULL;
	if (!table) {
		free(text);
		return same;
	}
	mounts_free(mounts);
	*mounts = (struct mounts){ .text = text, .table = table };
	add_table(mounts, root);
	return true;
}

/* A mount of the host's is missing under the root if our container was not given it, or if it was
 * mounted after the container started. statvfs() would then measure the disk beneath, so such a
 * mount is marked as hidden. */
static void mark_hidden(struct mounts *mounts, const char *root)
{
	struct mounts ours = { 0 };

	if (!load_table(&ours, root, "proc/self/mountinfo", root) || !ours.rooted)
		load_table(&ours, "", "proc/self/mountinfo", root);
	for (size_t i = 0; i < mounts->count && ours.rooted; i++) {
		struct mount *mount = &mounts->list[i];
		const struct mount *own = find_point(&ours, mount->point);

		mount->hidden =
			!own || own->hidden || (!mount->point[1] && own->device != mount->device);
	}
	mounts_free(&ours);
}

void mounts_update(struct mounts *mounts, const char *root)
{
	for (size_t i = 0; i < mounts->count; i++)
		mounts->list[i].hidden = !mounts->list[i].type[0];
	if (root[0] && load_table(mounts, root, "proc/1/mountinfo", root))
		mark_hidden(mounts, root);
	else if (!load_table(mounts, root, "proc/self/mountinfo", root) &&
		 !(path_exists(root, "") && load_table(mounts, "", "proc/self/mountinfo", root)))
		mounts_free(mounts);
}

void mounts_free(struct mounts *mounts)
{
	free(mounts->list);
	free(mounts->text);
	mnt_unref_table(mounts->table);
	*mounts = (struct mounts){ 0 };
}

bool mount_is_remote(const struct mount *mount)
{
	return patterns_find(REMOTE_TYPES, mount->type) >= 0;
}

bool mount_is_disk(const struct mount *mount)
{
	static const char *const inner_places[] = { "/var/lib/docker/",
						    "/var/lib/containers/",
						    "/var/lib/kubelet/",
						    "/snap/",
						    "/var/snap/",
						    "/etc/",
						    "/dev/",
						    "/proc/",
						    "/sys/" };

	if (patterns_find(ALWAYS_FULL_TYPES, mount->type) >= 0)
		return false;
	/* The root file system counts even in a container, where it is an overlay. */
	if (strcmp(mount->point, "/") == 0)
		return strcmp(mount->type, "rootfs") != 0;
	/* Unraid keeps its containers in an image there, which fills up. */
	if (strcmp(mount->point, "/var/lib/docker") == 0 && starts_with(mount->source, "/dev/loop"))
		return true;
	if (starts_with_any(mount->point, inner_places, ARRAY_SIZE(inner_places)))
		return false;
	return strcmp(mount->type, "zfs") == 0 ||
	       (starts_with(mount->source, "/dev/") &&
		patterns_find(NO_DISKS, mount->source) < 0) ||
	       mount_is_remote(mount) || patterns_find(UNION_TYPES, mount->type) >= 0;
}

/* statvfs() triggers an automount, and behind FUSE there is a program that can hang. */
bool mount_may_block(const struct mount *mount)
{
	return strcmp(mount->type, "autofs") == 0 || starts_with(mount->type, "fuse") ||
	       mount_is_remote(mount);
}

/* A source without a slash is a mere word, such as mergerfs, and identifies nothing. The exception
 * is Unraid's shfs, whose two mounts show the same disks. */
bool mounts_share_storage(const struct mount *a, const struct mount *b)
{
	if (strcmp(a->source, b->source) != 0)
		return a->device == b->device &&
		       (strcmp(a->source, "/dev/root") == 0 || strcmp(b->source, "/dev/root") == 0);
	return strchr(a->source, '/') || a->device == b->device ||
	       strcmp(a->type, "fuse.shfs") == 0;
}
