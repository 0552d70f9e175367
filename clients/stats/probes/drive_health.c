#include "clients/stats/probes/drive_health.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "clients/stats/drive_label.h"
#include "clients/stats/machine.h"
#include "clients/stats/probes/thermometers.h"
#include "common/alloc.h"
#include "common/files.h"
#include "common/text.h"

#define FOLDER "run/lcdmux-smart"
#define DISKS_MAX 256
#define LOOK_NS (10 * SECOND)
#define LOOK_FOR_FOLDER_NS MINUTE
#define STOPPED_SECONDS 1800
#define GROWTH_NS (MINUTE * 60 * 24 * 7)

static bool is_same_file(const struct stat *a, const struct stat *b)
{
	return a->st_ino == b->st_ino && a->st_size == b->st_size &&
	       a->st_mtim.tv_sec == b->st_mtim.tv_sec && a->st_mtim.tv_nsec == b->st_mtim.tv_nsec;
}

/* The earlier report names a disk that no longer answers, and tells whether a count has grown. If
 * there is none, growth is measured from the first report that we saw, and counts for a week. */
static void read_disk(struct reported_disk *disk, const char *folder, int64_t now_ns)
{
	struct smart_report *report = &disk->report, last = *report, before;
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, disk->file);
	disk->valid = smart_report_read(report, path) || disk->status.st_size == 0;
	snprintf(path, sizeof(path), "%s/%s.before", folder, disk->name);
	disk->known = !disk->vanished && smart_report_read(&before, path) && !before.lacks_smart &&
		      (!report->serial[0] || strcmp(before.serial, report->serial) == 0);
	if (disk->known) {
		text_copy(report->model, sizeof(report->model), before.model);
		text_copy(report->serial, sizeof(report->serial), before.serial);
		report->lacks_smart = false;
		disk->reallocated_before = before.reallocated;
	} else if (strcmp(last.serial, report->serial) != 0 || isnan(disk->reallocated_before)) {
		disk->reallocated_before = report->reallocated;
	} else if (report->reallocated > last.reallocated) {
		disk->grown_ns = now_ns;
	}
}

static struct reported_disk *find_disk(struct drive_health *health, const char *file)
{
	for (size_t i = 0; i < health->count; i++) {
		if (strcmp(health->list[i].file, file) == 0)
			return &health->list[i];
	}
	if (health->count >= DISKS_MAX || strlen(file) >= sizeof(health->list->file)) {
		health->overfull = true;
		return NULL;
	}

	struct reported_disk *disk = or_exit(ARRAY_ADD(health));
	*disk = (struct reported_disk){ .reallocated_before = NAN,
					.vanished = strcmp(strrchr(file, '.'), ".gone") == 0 };
	text_copy(disk->file, sizeof(disk->file), file);
	snprintf(disk->name, sizeof(disk->name), "%.*s", (int)strcspn(file, "."), file);
	return disk;
}

/* Returns true if a file has changed. */
static bool read_files(struct drive_health *health, const char *folder, const char *pattern,
		       int64_t now_ns)
{
	bool changed = false;
	struct stat status;
	glob_t files;

	find_paths(&files, folder, pattern);
	for (size_t i = 0; i < files.gl_pathc; i++) {
		if (stat(files.gl_pathv[i], &status) < 0 || !S_ISREG(status.st_mode))
			continue;

		struct reported_disk *disk = find_disk(health, last_part(files.gl_pathv[i]));
		if (!disk)
			continue;
		disk->seen = true;
		if (!is_same_file(&status, &disk->status)) {
			disk->status = status;
			read_disk(disk, folder, now_ns);
			changed = true;
		}
		if (!disk->known && now_ns - disk->grown_ns >= GROWTH_NS && disk->grown_ns)
			disk->reallocated_before = disk->report.reallocated;
	}
	globfree(&files);
	return changed;
}

/* lcdmux-smart stamps each run with the seconds since boot. Only the first stamp is compared with a
 * clock. Later we time the stamp's changes ourselves, so that neither a suspend nor a change of the
 * date counts. Where something else fills the folder, the newest report's time is the stamp. */
static void read_stamp(struct drive_health *health, struct sample *sample, const char *folder)
{
	int64_t stamp = read_number(folder, "checked", -1), age = 0;

	if (stamp >= 0) {
		age = read_number(root_of(sample), "proc/uptime", stamp) - stamp;
		/* A stamp from the future was made before a reboot. */
		age = age < 0 ? STOPPED_SECONDS : age;
	} else if (health->count > 0) {
		for (size_t i = 0; i < health->count; i++)
			stamp = max64(stamp, health->list[i].status.st_mtim.tv_sec);
		age = machine_of(sample)->time(NULL) - stamp;
	}
	if (stamp + 1 != health->stamp)
		health->stamped_ns =
			sample->now_ns -
			(health->stamp ? 0 : clamp64(age, 0, STOPPED_SECONDS)) * SECOND;
	health->stamp = stamp + 1;
}

static void look(struct drive_health *health, struct sample *sample)
{
	bool exists = path_exists(root_of(sample), FOLDER), changed = false;
	char folder[PATH_MAX / 2];
	size_t kept = 0;

	snprintf(folder, sizeof(folder), "%s/" FOLDER, root_of(sample));
	health->next_look_ns = sample->now_ns + (exists ? LOOK_NS : LOOK_FOR_FOLDER_NS);
	health->overfull = false;
	for (const char *const *pattern = WORDS("*.json", "*.gone"); exists && *pattern; pattern++)
		changed |= read_files(health, folder, *pattern, sample->now_ns);
	for (size_t i = 0; i < health->count; i++) {
		if (health->list[i].seen) {
			health->list[kept] = health->list[i];
			health->list[kept++].seen = false;
		}
	}
	health->count = kept;
	if (exists)
		read_stamp(health, sample, folder);
	if (!changed)
		return;

	struct thermometers all = { 0 };
	thermometers_find(&all, root_of(sample));
	for (size_t i = 0; i < health->count; i++)
		health->list[i].has_sensor =
			sensors_watch_disk(machine_of(sample), &all, health->list[i].name);
	free(all.list);
}

void drive_health_update(struct drive_health *health, struct sample *sample)
{
	if (sample->now_ns >= health->next_look_ns)
		look(health, sample);
	if (health->overfull)
		sample_warn(sample,
			    "/" FOLDER " has more than %d reports, or one with too long a name; "
			    "those are left out",
			    DISKS_MAX);
	for (size_t i = 0; i < health->count; i++) {
		struct reported_disk *disk = &health->list[i];

		disk->published = disk->report.lacks_smart;
		if (!disk->valid)
			sample_warn(sample, "/" FOLDER "/%s is not a JSON report of up to %d KiB",
				    disk->file, SMART_REPORT_BYTES_MAX / 1024);
	}
}

/* The block device nvme1n1 need not belong to the controller nvme1, so a serial number decides. */
static bool is_device_of(const struct reported_disk *disk, const char *device, const char *serial)
{
	if (!starts_with(disk->name, "nvme") || strcmp(disk->name, device) == 0)
		return strcmp(disk->name, device) == 0;
	if (serial[0] && disk->report.serial[0])
		return strcmp(serial, disk->report.serial) == 0;
	return starts_with(device, disk->name) && device[strlen(disk->name)] == 'n';
}

struct reported_disk *drive_health_claim(struct drive_health *health, const char *device,
					 const char *serial)
{
	for (size_t i = 0; i < health->count; i++) {
		struct reported_disk *disk = &health->list[i];

		if (!disk->published && !disk->vanished && is_device_of(disk, device, serial)) {
			disk->published = true;
			return disk;
		}
	}
	return NULL;
}

static void add_fault(char *text, size_t size, const char *fault)
{
	size_t used = strlen(text);

	text_copy(text + used, size - used, format_text("%s%s", used ? ", " : "", fault).text);
}

static void add_count(char *text, size_t size, const char *name, double count, const char *unit)
{
	if (count > 0)
		add_fault(text, size, format_text("%s: %.0f%s", name, count, unit).text);
}

/* Gives the gravest trouble, or else all lesser faults, or else an empty text. */
static void find_trouble(const struct reported_disk *disk, char *text, size_t size)
{
	const struct smart_report *report = &disk->report;

	text[0] = '\0';
	if (disk->vanished || report->failure) {
		text_copy(text, size, disk->vanished ? "vanished" : report->failure);
	} else if (disk->known && report->unanswered) {
		text_copy(text, size, "no answer");
	} else {
		add_count(text, size, "pending sectors", report->pending, "");
		add_count(text, size, "reallocated", report->reallocated - disk->reallocated_before,
			  " more");
		add_count(text, size, "uncorrectable", report->uncorrectable, "");
		if (report->failing_attribute)
			add_fault(text, size,
				  format_text("attribute %d failing", report->failing_attribute)
					  .text);
		if (report->worn_out)
			add_fault(text, size, "worn out");
	}
}

void drive_health_publish(const struct drive_health *health, const struct reported_disk *disk,
			  struct sample *sample)
{
	const struct smart_report *report = &disk->report;
	bool stopped = sample->now_ns - health->stamped_ns >= STOPPED_SECONDS * SECOND;
	bool hot =
		report->overheated || (!disk->has_sensor && report->temperature >= report->limit);
	char trouble[80];

	find_trouble(disk, trouble, sizeof(trouble));
	publish_text(sample, ".health", "%s",
		     disk->vanished		       ? "vanished"
		     : stopped || !report->has_verdict ? "unknown"
		     : report->failure		       ? "failing"
		     : trouble[0] || hot	       ? "warning"
						       : "ok");
	if (report->model[0])
		publish_text(sample, ".model", "%s", report->model);
	if (report->serial[0])
		publish_text(sample, ".serial", "%s", report->serial);
	/* Bad news does not end because the reports have stopped. */
	if (trouble[0])
		publish_text(sample, ".trouble", "%s",
			     drive_describe(trouble, report->model, report->serial).text);
	if (stopped || disk->vanished)
		return;
	publish_number(sample, ".wear", UNIT_PERCENT, report->wear);
	if (publish_number(sample, ".temperature", UNIT_CELSIUS, report->temperature) &&
	    !disk->has_sensor)
		publish_number(sample, ".limit", UNIT_CELSIUS, report->limit);
}
