/* Whether a reboot is due: a package has asked for one, or a newer kernel is waiting. */

#include "clients/stats/items.h"
#include "common/files.h"

/* Returns a kernel's flavour, which is amd64 for both 6.1.0-18-amd64 and 6.12.48+deb13-amd64. The
 * "deb13" is skipped because it changes with Debian's release. */
static const char *flavour_of(const char *release)
{
	static const char version[] = "0123456789.+-~";

	release += strspn(release, version);
	if (starts_with(release, "deb") || starts_with(release, "bpo"))
		release += strlen("deb");
	return release + strspn(release, version);
}

static bool has_newer_kernel(const char *root)
{
	char running[128];
	bool newer = false;
	glob_t kernels;

	if (!read_text(running, sizeof(running), root, "proc/sys/kernel/osrelease"))
		return false;
	find_paths(&kernels, root, "boot/vmlinu[xz]-[0-9]*");
	for (size_t i = 0; i < kernels.gl_pathc; i++) {
		const char *release = last_part(kernels.gl_pathv[i]) + strlen("vmlinuz-");

		newer = newer || (strcmp(flavour_of(release), flavour_of(running)) == 0 &&
				  strverscmp(release, running) > 0);
	}
	globfree(&kernels);
	return newer;
}

static void take(struct sample *sample)
{
	if (!is_among_patterns(machine_of(sample)->ignore, WORDS("reboot")))
		publish_number(sample, "reboot.due", UNIT_NONE,
			       path_exists(root_of(sample), "run/reboot-required") ||
				       has_newer_kernel(root_of(sample)));
}

const struct probe reboot_probe = { WORDS("reboot.due"), take, .shown_ns = MINUTE,
				    .watched_ns = 2 * MINUTE };
