/* Btrfs file systems that lack a device, or whose devices have had errors. */
#include <inttypes.h>
#include <stdlib.h>

#include "clients/stats/items.h"
#include "common/files.h"

/* The kernel marks a device as missing only at mount. One that dies later shows only in these
 * counts, which are lines such as "write_errs 3". They last until the user resets them. */
static uint64_t count_errors(const char *device)
{
	uint64_t count = 0;
	char text[256];

	read_text(text, sizeof(text), device, "error_stats");
	/* The kernel prints its unsigned counts as signed. */
	for (char *at = text; (at = strchr(at, ' '));)
		count += (uint32_t)strtoll(at + 1, &at, 10);
	return count;
}

/* A file system without a label is shown with its first device, as in "btrfs sdb1". */
static bool open_file_system(struct sample *sample, const char *folder)
{
	char label[64], shown[64] = "";
	glob_t devices;

	read_text(label, sizeof(label), folder, "label");
	find_paths(&devices, folder, "devices/*");
	if (!label[0] && devices.gl_pathc > 0)
		snprintf(shown, sizeof(shown), "btrfs %s", last_part(devices.gl_pathv[0]));
	globfree(&devices);
	return open_item_as(sample, "btrfs", WORDS(label[0] ? label : "btrfs", last_part(folder)),
			    shown);
}

/* The kernel gives a device's counts only under its devid, which "btrfs filesystem show" lists. */
static void publish_file_system(struct sample *sample, const char *folder)
{
	char ids[64] = "";
	glob_t devices;
	int missing = 0;
	uint64_t errors = 0;

	find_paths(&devices, folder, "devinfo/*");
	for (size_t i = 0; i < devices.gl_pathc; i++) {
		uint64_t count = count_errors(devices.gl_pathv[i]);
		size_t used = strlen(ids);

		missing += read_number(devices.gl_pathv[i], "missing", 0) != 0;
		errors += count;
		if (count > 0)
			snprintf(ids + used, sizeof(ids) - used, "%s%s", used ? "," : "",
				 last_part(devices.gl_pathv[i]));
	}
	if (devices.gl_pathc > 0 && open_file_system(sample, folder)) {
		publish_text(sample, ".state", "%s",
			     missing  ? "degraded"
			     : errors ? "errors"
				      : "ok");
		if (missing)
			publish_text(sample, ".trouble", "degraded");
		else if (errors)
			publish_text(sample, ".trouble", "errors: %" PRIu64 ", devid %s", errors,
				     ids);
	}
	globfree(&devices);
}

static void take(struct sample *sample)
{
	glob_t systems;

	find_paths(&systems, root_of(sample), "sys/fs/btrfs/*-*");
	for (size_t i = 0; i < systems.gl_pathc; i++)
		publish_file_system(sample, systems.gl_pathv[i]);
	globfree(&systems);
}

const struct probe btrfs_probe = { WORDS("btrfs.*.name", "btrfs.*.state", "btrfs.*.trouble"), take,
				   .shown_ns = 10 * SECOND, .watched_ns = MINUTE };
