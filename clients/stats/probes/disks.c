/* The file systems that matter, one entry for each device or pool. */
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "clients/stats/probes/facts.h"
#include "common/files.h"
#include "common/patterns.h"
#include "protocol/token.h"

#define REMOTE_PATIENCE_MS 5000

struct mount {
	char *point, *type, *source;
};

struct question {
	const struct machine *machine;
	const char *point;
};

int percent_of_disk(const struct disk *disk)
{
	int64_t usable = disk->used + disk->available;

	return disk->used == UNKNOWN || usable <= 0 ? UNKNOWN
						    : (int)divide_up(disk->used * 100, usable);
}

/* The kernel writes a blank in a path as \040. */
static void unescape(char *path)
{
	for (char *in = path; (*path++ = *in); in++) {
		if (in[0] == '\\' && strspn(in + 1, "01234567") >= 3) {
			path[-1] = (char)((in[1] - '0') << 6 | (in[2] - '0') << 3 | (in[3] - '0'));
			in += 3;
		}
	}
}

static bool split_line(char *line, struct mount *mount)
{
	char *tail = strstr(line, " - ");

	if (!tail)
		return false;
	tail += strlen(" - ");
	mount->type = strsep(&tail, " ");
	mount->source = strsep(&tail, " ");
	for (int skip = 0; skip < 4; skip++)
		strsep(&line, " ");
	mount->point = strsep(&line, " ");
	if (mount->point)
		unescape(mount->point);
	return mount->point && mount->source;
}

static bool is_remote(const struct mount *mount)
{
	static const char *const types[] = { "nfs",	      "nfs4",	    "cifs",
					     "smb3",	      "ceph",	    "9p",
					     "virtiofs",      "fuse.sshfs", "fuse.glusterfs",
					     "fuse.mergerfs", "fuse.rclone" };

	return token_find(mount->type, types, ARRAY_SIZE(types)) >= 0;
}

/* Asking an automount mounts it, and behind FUSE there is a program that can hang. */
static bool may_block(const struct mount *mount)
{
	return is_remote(mount) || strcmp(mount->type, "autofs") == 0 ||
	       strcmp(mount->type, "fuse") == 0 || strncmp(mount->type, "fuse.", 5) == 0;
}

static bool matters(const struct mount *mount)
{
	static const char *const inner_places[] = { "/var/lib/docker/",
						    "/var/lib/containers/",
						    "/var/lib/kubelet/",
						    "/snap/",
						    "/etc/",
						    "/dev/",
						    "/proc/",
						    "/sys/" };
	static const char *const not_disks[] = { "/dev/loop", "/dev/zram", "/dev/ram",
						 "/dev/fuse" };
	static const char *const always_full[] = { "squashfs", "iso9660", "udf", "erofs" };

	if (token_find(mount->type, always_full, ARRAY_SIZE(always_full)) >= 0)
		return false;
	/* Even a container's, which is an overlay. */
	if (strcmp(mount->point, "/") == 0)
		return strcmp(mount->type, "rootfs") != 0;
	if (starts_with_any(mount->point, inner_places, ARRAY_SIZE(inner_places)))
		return false;
	return is_remote(mount) || strcmp(mount->type, "zfs") == 0 ||
	       (strncmp(mount->source, "/dev/", 5) == 0 &&
		!starts_with_any(mount->source, not_disks, ARRAY_SIZE(not_disks)));
}

static bool measure(const struct question *question, int64_t *used, int64_t *available)
{
	char path[PATH_MAX];
	struct statvfs status;

	snprintf(path, sizeof(path), "%s%s", question->machine->root, question->point);
	if (question->machine->statvfs(path, &status) < 0 || status.f_blocks == 0)
		return false;
	*used = (int64_t)((uint64_t)(status.f_blocks - status.f_bfree) * status.f_frsize);
	*available = (int64_t)((uint64_t)status.f_bavail * status.f_frsize);
	return true;
}

static void measure_in_job(const void *question)
{
	int64_t used, available;

	if (measure(question, &used, &available))
		dprintf(JOB_OUTPUT_FD, "%" PRId64 " %" PRId64, used, available);
}

/* A server that has gone can block for ever, so a job asks, and only one at a time. */
static void ask_remote(struct disk *disk, const struct machine *machine, int64_t now_ms)
{
	enum job_state state = job_poll(&disk->job, now_ms);
	char *end;

	if (state == JOB_DONE) {
		disk->used = strtoll(disk->job.output, &end, 10);
		disk->available = strtoll(end, NULL, 10);
		disk->silent = !disk->job.output[0];
	} else if (state == JOB_OVERDUE) {
		disk->silent = true;
	}
	if (disk->silent)
		disk->used = UNKNOWN;
	if (state == JOB_IDLE || (state == JOB_DONE && now_ms >= disk->job.deadline_ms))
		job_start(&disk->job, measure_in_job, &(struct question){ machine, disk->mount },
			  now_ms + REMOTE_PATIENCE_MS);
}

static struct disk *find_disk(struct disk *disks, int count, const char *source, const char *point)
{
	for (struct disk *disk = disks; disk < disks + count; disk++) {
		if (source ? strcmp(disk->source, source) == 0 : strcmp(disk->mount, point) == 0)
			return disk;
	}
	return NULL;
}

/* The datasets of a pool share its free space, so the pool is one disk. */
static void add_mount(struct disk *disks, int *count, struct mount *mount,
		      const struct machine *machine)
{
	bool chosen = machine->disks[0], zfs = strcmp(mount->type, "zfs") == 0 && !chosen;
	int64_t used = UNKNOWN, available = 0;

	if (zfs)
		mount->source[strcspn(mount->source, "/")] = '\0';

	struct disk *disk = find_disk(disks, *count, chosen ? NULL : mount->source, mount->point);
	if (chosen ? !(patterns_find(machine->disks, mount->point) >= 0) : !matters(mount))
		return;
	/* Of mounts on top of each other, only the last can be measured. */
	if (!disk && find_disk(disks, *count, NULL, mount->point))
		return;
	if ((disk ? !zfs : *count == DISKS_MAX) ||
	    (!may_block(mount) &&
	     !measure(&(struct question){ machine, mount->point }, &used, &available)))
		return;
	if (disk) {
		disk->used += used;
		disk->available = max64(disk->available, available);
		return;
	}
	disk = &disks[(*count)++];
	*disk = (struct disk){
		.remote = may_block(mount), .zfs = zfs, .used = used, .available = available
	};
	snprintf(disk->mount, sizeof(disk->mount), "%s", mount->point);
	snprintf(disk->source, sizeof(disk->source), "%s", mount->source);
}

void probe_disks(struct facts *facts, const struct machine *machine, int64_t now_ms)
{
	FILE *file = open_file(machine->root, "proc/self/mountinfo");
	struct disk found[DISKS_MAX];
	struct mount mount;
	char *line = NULL;
	size_t size = 0;
	int count = 0;

	while (file && getline(&line, &size, file) > 0) {
		if (split_line(line, &mount))
			add_mount(found, &count, &mount, machine);
	}
	free(line);
	if (file)
		fclose(file);

	for (struct disk *old = facts->disks; old < facts->disks + facts->disk_count; old++) {
		struct disk *disk = old->remote ? find_disk(found, count, NULL, old->mount) : NULL;

		if (disk && disk->remote)
			*disk = *old;
		else
			job_abandon(&old->job);
	}
	for (facts->disk_count = 0; facts->disk_count < count; facts->disk_count++) {
		struct disk *disk = &facts->disks[facts->disk_count];

		*disk = found[facts->disk_count];
		if (disk->remote)
			ask_remote(disk, machine, now_ms);
	}
}

const char *disk_name(const struct disk *disk)
{
	if (disk->zfs)
		return disk->source;
	return disk->mount[1] ? strrchr(disk->mount, '/') + 1 : "/";
}
