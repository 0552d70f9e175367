/* How much the drives read and write. Partitions, arrays and mappings are left out, since they
 * would count the same bytes twice. A drive's values must be in one set to form one item of a list,
 * so this probe also publishes the drives' health. */
#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "clients/stats/items.h"
#include "clients/stats/probes/counter.h"
#include "clients/stats/probes/drive_health.h"
#include "common/alloc.h"
#include "common/files.h"

/* /proc/diskstats counts sectors of this size, whatever size the drive uses. */
#define SECTOR_BYTES 512

/* The columns of /proc/diskstats after the name. */
enum {
	SECTORS_READ = 2,
	SECTORS_WRITTEN = 6,
	BUSY_MS = 9,
	COLUMNS
};

struct drive {
	char name[DRIVE_NAME_BYTES];
	char serial[48]; /* The kernel gives it only for an NVMe disk. */
	bool physical, seen;
	struct counter counters[3];
};

struct drives {
	ARRAY_OF(struct drive);
	struct drive_health health;
};

static struct drive *find_drive(struct sample *sample, const char *name)
{
	struct drives *drives = sample->state;
	char folder[PATH_MAX];

	for (size_t i = 0; i < drives->count; i++) {
		if (strcmp(drives->list[i].name, name) == 0)
			return &drives->list[i];
	}

	struct drive *drive = or_exit(ARRAY_ADD(drives));
	snprintf(drive->name, sizeof(drive->name), "%s", name);
	snprintf(folder, sizeof(folder), "%s/sys/block/%s", root_of(sample), name);
	/* A hidden device is one path to an NVMe disk that is also listed itself. */
	drive->physical = path_exists(folder, "device") && read_number(folder, "hidden", 0) == 0;
	sample->again_soon = sample->again_soon || drive->physical;
	if (starts_with(name, "nvme"))
		read_text(drive->serial, sizeof(drive->serial), folder, "device/serial");
	for (size_t end = strlen(drive->serial); end > 0 && drive->serial[end - 1] == ' ';)
		drive->serial[--end] = '\0';
	return drive;
}

/* Opens a drive's item, and publishes its health if it has a report. */
static bool open_drive(struct sample *sample, const char *name, const struct reported_disk *disk)
{
	const struct drives *drives = sample->state;
	char device[64];

	snprintf(device, sizeof(device), "/dev/%s", name);
	if (!disk)
		return open_item(sample, "drive", WORDS(name, device));

	/* An NVMe disk without its block device still answers to that device's usual name. */
	char block[64];
	snprintf(block, sizeof(block),
		 strcmp(name, disk->name) == 0 && starts_with(name, "nvme") ? "%sn1" : "%s", name);
	if (!open_item(sample, "drive",
		       WORDS(name, device, block, disk->vanished ? name : disk->name,
			     disk->report.serial)))
		return false;
	drive_health_publish(&drives->health, disk, sample);
	return true;
}

static bool is_name_in_use(const struct drives *drives, const struct reported_disk *disk)
{
	for (size_t i = 0; i < drives->count; i++) {
		if (strcmp(drives->list[i].name, disk->name) == 0)
			return true;
	}
	for (size_t i = 0; i < drives->health.count; i++) {
		const struct reported_disk *other = &drives->health.list[i];

		if (other != disk && strcmp(other->name, disk->name) == 0)
			return true;
	}
	return false;
}

/* These disks have a report and no traffic. A vanished disk goes by its serial number if another
 * disk has got its name. */
static void publish_other_disks(struct sample *sample)
{
	const struct drives *drives = sample->state;

	for (size_t i = 0; i < drives->health.count; i++) {
		const struct reported_disk *disk = &drives->health.list[i];

		if (!disk->published)
			open_drive(sample,
				   disk->vanished && disk->report.serial[0] &&
						   is_name_in_use(drives, disk)
					   ? disk->report.serial
					   : disk->name,
				   disk);
	}
}

static void take_line(struct sample *sample, char *line, double totals[2])
{
	static const int columns[] = { SECTORS_READ, SECTORS_WRITTEN, BUSY_MS };
	uint64_t counts[COLUMNS];
	double rates[ARRAY_SIZE(columns)];
	struct drives *drives = sample->state;

	line += strspn(line, " 0123456789");

	const char *name = strsep(&line, " ");
	if (!line || strlen(name) >= DRIVE_NAME_BYTES || starts_with(name, "loop"))
		return;
	for (int i = 0; i < COLUMNS; i++)
		counts[i] = strtoull(line, &line, 10);

	struct drive *drive = find_drive(sample, name);
	drive->seen = true;
	/* An empty card reader or CD drive has never been read. */
	if (!drive->physical || counts[SECTORS_READ] == 0)
		return;
	if (!open_drive(sample, name, drive_health_claim(&drives->health, name, drive->serial)))
		return;
	for (size_t i = 0; i < ARRAY_SIZE(columns); i++)
		rates[i] = counter_rate(&drive->counters[i], counts[columns[i]], sample->now_ns);
	for (int way = 0; way < 2; way++) {
		publish_number(sample, way ? ".write" : ".read", UNIT_BYTES_A_SECOND,
			       rates[way] * SECTOR_BYTES);
		if (!isnan(rates[way]))
			totals[way] =
				rates[way] * SECTOR_BYTES + (isnan(totals[way]) ? 0 : totals[way]);
	}
	publish_number(sample, ".busy", UNIT_PERCENT, rates[2] > 1000 ? 100 : rates[2] / 10);
}

static void take(struct sample *sample)
{
	char *text = open_files_read(sample->files, root_of(sample), "proc/diskstats");
	struct drives *drives = sample->state;
	double totals[2] = { NAN, NAN };
	size_t kept = 0;

	drive_health_update(&drives->health, sample);
	while (text)
		take_line(sample, strsep(&text, "\n"), totals);
	for (size_t i = 0; i < drives->count; i++) {
		if (drives->list[i].seen) {
			drives->list[kept] = drives->list[i];
			drives->list[kept++].seen = false;
		}
	}
	drives->count = kept;
	publish_other_disks(sample);
	sample->absent = sample->set->count == 0;
	publish_number(sample, "drive.read", UNIT_BYTES_A_SECOND, totals[0]);
	publish_number(sample, "drive.write", UNIT_BYTES_A_SECOND, totals[1]);
	publish_number(sample, "drive.total", UNIT_BYTES_A_SECOND, totals[0] + totals[1]);
}

static void free_drives(void *state)
{
	struct drives *drives = state;

	free(drives->list);
	free(drives->health.list);
}

const struct probe activity_probe = {
	WORDS("drive.read", "drive.write", "drive.total", "drive.*.name", "drive.*.read",
	      "drive.*.write", "drive.*.busy", "drive.*.health", "drive.*.model", "drive.*.serial",
	      "drive.*.temperature", "drive.*.limit", "drive.*.wear", "drive.*.trouble"),
	take,
	.shown_ns = 2 * SECOND,
	.watched_ns = 10 * SECOND,
	.state_bytes = sizeof(struct drives),
	.free_state = free_drives
};
