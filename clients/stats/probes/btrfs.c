/* Btrfs file systems that lack a device. */

#include "clients/stats/items.h"
#include "common/files.h"

static void publish_file_system(struct sample *sample, const char *folder)
{
	char label[64];
	glob_t devices;
	int missing = 0;

	find_paths(&devices, folder, "devinfo/*");
	for (size_t i = 0; i < devices.gl_pathc; i++)
		missing += read_number(devices.gl_pathv[i], "missing", 0) != 0;
	read_text(label, sizeof(label), folder, "label");
	if (devices.gl_pathc > 0 &&
	    open_item(sample, "btrfs", WORDS(label[0] ? label : "btrfs", last_part(folder)))) {
		publish_text(sample, ".state", "%s", missing ? "degraded" : "ok");
		if (missing)
			publish_text(sample, ".trouble", "degraded");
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
